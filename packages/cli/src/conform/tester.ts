import { createInterface } from 'node:readline';
import type { Language, Prompt, Tester } from '@ucri2/conformance';

type Answer = 'yes' | 'no' | 'skip';

const ANSWERS: [RegExp, Answer][] = [
  [/^(y|yes|j|ja)$/i, 'yes'],
  [/^(n|no|nein)$/i, 'no'],
  [/^(s|skip)$/i, 'skip'],
];

const HINTS = {
  en: {
    task: 'The run goes on when the message arrives. Enter s to skip.',
    question: 'Enter y for yes, n for no, or s to skip.',
  },
  de: {
    task: 'Der Lauf geht weiter, sobald die Nachricht ankommt. Mit s überspringen Sie den Prüffall.',
    question: 'Geben Sie j für ja, n für nein oder s zum Überspringen ein.',
  },
};

/** Asks on standard output, and reads standard input. A line that comes while nothing is asked answers nothing. */
export function testerAtTerminal(lang: Language, write: (text: string) => void): Tester & { close(): void } {
  // Without readline's own terminal handling, Ctrl+C stays a signal.
  const lines = createInterface({ input: process.stdin, terminal: false });
  let isClosed = false;
  lines.on('close', () => {
    isClosed = true;
  });

  /** Gives `undefined` once the input has ended, or the prompt is over. */
  function ask(
    { text, signal }: Prompt,
    kind: 'task' | 'question',
    allowed: Answer[],
  ): Promise<Answer | undefined> {
    const hint = `         ${HINTS[lang][kind]}`;
    write(`${kind.padEnd(8)} ${text}\n${hint}`);
    return new Promise((resolve) => {
      function settle(answer?: Answer): void {
        lines.off('line', onLine).off('close', settle);
        resolve(answer);
      }
      function onLine(line: string): void {
        const answer = ANSWERS.find(([pattern]) => pattern.test(line.trim()))?.[1];
        if (answer && allowed.includes(answer)) settle(answer);
        else write(hint);
      }
      lines.on('line', onLine).on('close', settle);
      signal.addEventListener('abort', () => settle());
      if (isClosed) settle();
    });
  }

  return {
    act: async (task) => ((await ask(task, 'task', ['skip'])) ? 'skip' : undefined),
    confirm: async (question) => (await ask(question, 'question', ['yes', 'no', 'skip'])) ?? 'skip',
    close: () => lines.close(),
  };
}
