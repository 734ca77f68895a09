// The list of apps with their examples, and the judging of a file's messages. Nothing here is public API.
// It runs in a browser, and `ucri2 validate` loads it at every start, so it imports nothing of Node.
export { type Entry, entriesIn } from './inspect/entries.js';
export { type Fault, judge, type Verdict } from './inspect/judge.js';
export { KINDS, nameOf } from './inspect/kinds.js';
export { rewrite, type Tool } from './inspect/rewrite.js';
export { messageToShow, type Subject, subjectOf, takenFor } from './inspect/subject.js';
export { APPS, type AppModule, appNamed, ROOM_APPS } from './modules.js';
