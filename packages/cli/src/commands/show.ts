import { messageToShow, rewrite } from '@ucri2/apps/internal';
import { describe, toText } from '@ucri2/german';
import type { Choice } from '../choice.js';
import { eachMessage, placeOf } from '../input/each-message.js';
import { type Language, printNotes } from '../notes.js';
import { print, printableLines } from '../terminal.js';

/** Prints each message's German sheet. The notes of reading it go to standard error. */
export function show(files: string[], options: Choice & Language): Promise<void> {
  let separator = '';
  return eachMessage(files, options, async (input) => {
    const { subject, issues, warnings: all } = rewrite(input.found, 'fix');
    // Nothing is rewritten here, so no signature goes stale.
    const warnings = all.filter(({ code }) => code !== 'bad-signature');
    // An empty queue is no fault. Unlike `validate`, this command gives no verdict that silence could pass for.
    if (issues[0]?.detail?.id === 'input-empty') {
      await print(process.stderr, `${placeOf(input)}: no message`);
      return true;
    }
    const isReadable = issues.length === 0;
    const outcome = isReadable ? 'readable' : 'invalid';
    await printNotes(process.stderr, { subject, issues, warnings, place: placeOf(input), outcome }, options);
    if (subject) {
      const sheet = describe({ ...subject.kind, message: messageToShow(subject) });
      await print(process.stdout, separator + printableLines(toText(sheet).trimEnd()));
      separator = '\n';
    }
    return isReadable;
  });
}
