import { getSystemErrorMap, styleText } from 'node:util';

/** A wrong call or an unreadable file: exit code 2. */
export class UsageError extends Error {}

/** The call was right, but the broker could not be reached or has refused: exit code 1. */
export class BrokerError extends Error {}

/** Why a file operation failed, such as "permission denied". */
export function reasonOf(error: unknown): string {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? code ?? message;
}

/** Aborts at Ctrl+C or SIGTERM. A second one ends the process at once. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  const names = ['SIGINT', 'SIGTERM'];
  function abortOnce(): void {
    for (const name of names) process.off(name, abortOnce);
    stop.abort();
  }
  for (const name of names) process.on(name, abortOnce);
  return stop.signal;
}

// Control characters and those that reverse the direction of text could rewrite a terminal's display.
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function escapeOne(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes text from outside safe to show on one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeOne);
}

/** The same for text whose line breaks are ours. In JSON text the escapes change no value. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function paint(stream: NodeJS.WriteStream, colour: 'red' | 'green' | 'yellow', text: string): string {
  return stream.isTTY && stream.hasColors() ? styleText(colour, text, { validateStream: false }) : text;
}

/** Waits for a slow reader, so that a long stream is not held in memory. */
export async function print(stream: NodeJS.WriteStream, text: string): Promise<void> {
  if (!stream.write(`${text}\n`)) await new Promise((resolve) => stream.once('drain', resolve));
}

/** A remark of the command itself, apart from its output. */
export function note(text: string): Promise<void> {
  return print(process.stderr, `ucri2: ${text}`);
}

/** For a server, which must go on when a job has read its banner and closed the pipe. */
export function outliveClosedOutput(): void {
  process.stdout.removeAllListeners('error').on('error', () => {});
}

export function printJson(value: unknown, indent: number): Promise<void> {
  return print(process.stdout, printableLines(JSON.stringify(value, null, indent)));
}
