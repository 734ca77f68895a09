import { type Entry, entriesIn } from '@ucri2/apps/internal';
import { envelopes } from '@ucri2/client/internal';
import { type Choice, kindsFor } from '../choice.js';
import { note, printable, UsageError } from '../terminal.js';
import { documentsIn } from './documents.js';
import { filesOf } from './files.js';

/** A message, and where it stands. */
export interface Input extends Entry {
  file: string;
  line: number | undefined;
}

/** Such as `traffic.jsonl:3` or `reply.json#/messages/0`. */
export function placeOf({ file, line, within }: Input): string {
  return `${file === '-' ? '(stdin)' : printable(file)}${line ? `:${line}` : ''}${within && `#${within}`}`;
}

/** A file that cannot be read is reported, and does not keep the others from being read. */
async function skipIfUnreadable(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.exitCode = 2;
    await note(printable(error.message));
  }
}

/**
 * Runs `work` on every message that the arguments lead to. `work` says whether its message was good. The exit
 * code is raised as faults are found, so that it also holds when a closed pipe ends the run early.
 */
export async function eachMessage(
  args: string[],
  choice: Choice,
  work: (input: Input) => Promise<boolean>,
): Promise<void> {
  const kinds = kindsFor(choice);
  const count = { all: 0, failed: 0 };
  async function readFile(file: string): Promise<void> {
    for await (const { line, bytes } of documentsIn(file)) {
      for (const entry of entriesIn(bytes, { kinds, envelopes })) {
        count.all++;
        if (await work({ file, line, ...entry })) continue;
        count.failed++;
        process.exitCode ||= 1;
      }
    }
  }

  for (const argument of args) {
    await skipIfUnreadable(async () => {
      for (const file of await filesOf(argument)) await skipIfUnreadable(() => readFile(file));
    });
  }
  // In a long run, a fault has scrolled out of sight.
  if (count.all > 1 && count.failed > 0) await note(`${count.failed} of ${count.all} messages failed.`);
}
