import { type Fault, takenFor, type Verdict } from '@ucri2/apps/internal';
import type { Issue } from '@ucri2/common';
import { paint, print, printable } from './terminal.js';

export interface Language {
  lang?: 'en' | 'de' | undefined;
}

/** What a command has to say of one message. */
export interface Notes extends Verdict {
  place: string;
  /** A word or two, such as "fixed". By default "valid" or "invalid", as the issues say. */
  outcome?: string;
  /** A further line, which is neither a fault nor a warning. */
  remark?: string | undefined;
}

const WORDS = {
  en: {
    error: 'error',
    warning: 'warning',
    input: 'the input',
    mends: 'mends this',
    choose: 'choose one with --app and --message',
  },
  de: {
    error: 'Fehler',
    warning: 'Warnung',
    input: 'Eingabe',
    mends: 'behebt das',
    choose: 'mit --app und --message angeben',
  },
};

/** The verdict with each issue's `message` in the language. The German sentences are loaded only on demand. */
export async function translated<T extends Verdict>(verdict: T, { lang }: Language): Promise<T> {
  if (lang !== 'de') return verdict;
  const { explain } = await import('@ucri2/german');
  const kind = verdict.subject?.kind;
  const inGerman = (issue: Issue): Issue => ({ ...issue, message: explain(issue, kind) });
  return { ...verdict, issues: verdict.issues.map(inGerman), warnings: verdict.warnings.map(inGerman) };
}

export async function printNotes(
  stream: NodeJS.WriteStream,
  notes: Notes,
  language: Language,
): Promise<void> {
  const { place, subject, remark, issues, warnings } = await translated(notes, language);
  const isValid = issues.length === 0;
  const outcome = notes.outcome ?? (isValid ? 'valid' : 'invalid');
  const words = WORDS[language.lang ?? 'en'];

  function hintOn({ code, path, mendedBy }: Fault): string {
    if (mendedBy) return ` (ucri2 ${mendedBy} ${words.mends})`;
    return code === 'unknown-message' && path === '' ? ` (${words.choose})` : '';
  }
  function lineOn(fault: Fault, label: string, colour: 'red' | 'yellow'): string {
    const { code, path, message } = fault;
    // An English message goes on from its path. A German one is a sentence of its own.
    const subjectWords = (path || words.input) + (language.lang === 'de' ? ' –' : '');
    return `  ${paint(stream, colour, label.padEnd(7))}  ${printable(`${subjectWords} ${message}`)} [${code}]${hintOn(fault)}`;
  }

  await print(
    stream,
    [
      `${place}: ${paint(stream, isValid ? 'green' : 'red', outcome)}${subject ? ` (${takenFor(subject)})` : ''}`,
      ...issues.map((issue) => lineOn(issue, words.error, 'red')),
      ...warnings.map((warning) => lineOn(warning, words.warning, 'yellow')),
      ...(remark ? [`  note     ${remark}`] : []),
    ].join('\n'),
  );
}
