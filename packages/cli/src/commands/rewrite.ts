import { rewrite, type Tool } from '@ucri2/apps/internal';
import type { Choice } from '../choice.js';
import { eachMessage, placeOf } from '../input/each-message.js';
import { kindOfArgument } from '../input/files.js';
import { type Language, printNotes } from '../notes.js';
import { printJson } from '../terminal.js';

type Command = (files: string[], options: Choice & Language) => Promise<void>;

/** A command that prints each message's new form to standard output, and its notes to standard error. */
function rewriting(tool: Tool, done: string): Command {
  return (files, options) => {
    const mayBeSeveral = files.length > 1 || files.some((file) => kindOfArgument(file) !== 'file');
    return eachMessage(files, options, async (input) => {
      const { value, ...verdict } = rewrite(input.found, tool);
      const isDone = verdict.issues.length === 0;
      const notes = { ...verdict, place: placeOf(input), outcome: isDone ? done : 'refused' };
      await printNotes(process.stderr, notes, options);
      // Several messages come out as JSON Lines, so that the output can be read again.
      if (isDone) await printJson(value, mayBeSeveral || input.line || input.within ? 0 : 2);
      return isDone;
    });
  };
}

export const fix = rewriting('fix', 'fixed');
export const upgrade = rewriting('upgrade', 'upgraded to 1.0');
export const redact = rewriting('redact', 'redacted');
