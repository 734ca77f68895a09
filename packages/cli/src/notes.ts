import { type Fault, takenFor, type Verdict } from '@ucri2/workbench/internal/inspect';
import { paint, print, printable } from './terminal.js';

/** What a command has to say of one message. */
export interface Notes extends Verdict {
  place: string;
  /** A word or two, such as "valid". */
  outcome: string;
}

function hintOn({ code, path, mendedBy }: Fault): string {
  if (mendedBy) return ` (ucri2 ${mendedBy} mends this)`;
  return code === 'unknown-message' && path === '' ? ' (choose one with --app and --message)' : '';
}

export function printNotes(
  stream: NodeJS.WriteStream,
  { place, subject, outcome, issues, warnings }: Notes,
): Promise<void> {
  const describe = (fault: Fault): string =>
    `${printable(fault.path) || 'the input'} ${fault.message} [${fault.code}]${hintOn(fault)}`;
  return print(
    stream,
    [
      `${place}: ${paint(stream, issues.length > 0 ? 'red' : 'green', outcome)}${subject ? ` (${takenFor(subject)})` : ''}`,
      ...issues.map((issue) => `  ${paint(stream, 'red', 'error')}    ${describe(issue)}`),
      ...warnings.map((warning) => `  ${paint(stream, 'yellow', 'warning')}  ${describe(warning)}`),
    ].join('\n'),
  );
}
