// What the command and the inspector share. It runs in a browser, and `ucri2 validate` loads it at every
// start, so it must import no server, database or page. Nothing here is public API.
export { type Entry, entriesIn } from './entries.js';
export { type Fault, judge, type Verdict } from './judge.js';
export { KINDS, nameOf } from './kinds.js';
export { rewrite, type Tool } from './rewrite.js';
export { messageToShow, type Subject, subjectOf, takenFor } from './subject.js';
