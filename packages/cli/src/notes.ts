import type { Issue } from '@ucri2/common';
import { nameOf } from './catalogue.js';
import type { Document } from './input/documents.js';
import type { Subject } from './input/subject.js';
import { paint, print, printable } from './terminal.js';

export interface Fault extends Issue {
  /** The command that would mend it. */
  mendedBy?: 'fix' | 'upgrade';
}

/** What a command has to say of one document. */
export interface Notes {
  document: Document;
  /** Missing where the document could not be read or recognised. */
  subject: Subject | undefined;
  verdict: string;
  issues: Fault[];
  warnings: Issue[];
}

function takenFor({ kind, alternatives, envelope }: Subject): string {
  const others = [...new Set(alternatives.map(({ appId }) => appId))].filter((appId) => appId !== kind.appId);
  return `${nameOf(kind)}${envelope ? ', in an envelope' : ''}${others.length > 0 ? `; it also fits ${others.join(', ')}` : ''}`;
}

export function printNotes(
  stream: NodeJS.WriteStream,
  { document, subject, verdict, issues, warnings }: Notes,
): Promise<void> {
  const place =
    (document.file === '-' ? '(stdin)' : printable(document.file)) +
    (document.line ? `:${document.line}` : '');
  const describe = ({ code, path, message, mendedBy }: Fault): string =>
    `${printable(path) || 'the input'} ${message} [${code}]${mendedBy ? ` (ucri2 ${mendedBy} mends this)` : ''}`;
  return print(
    stream,
    [
      `${place}: ${paint(stream, issues.length > 0 ? 'red' : 'green', verdict)}${subject ? ` (${takenFor(subject)})` : ''}`,
      ...issues.map((issue) => `  ${paint(stream, 'red', 'error')}    ${describe(issue)}`),
      ...warnings.map((warning) => `  ${paint(stream, 'yellow', 'warning')}  ${describe(warning)}`),
    ].join('\n'),
  );
}
