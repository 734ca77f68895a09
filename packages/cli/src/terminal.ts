import { styleText } from 'node:util';

/** A wrong call or an unreadable file: exit code 2. */
export class UsageError extends Error {}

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

export function printJson(value: unknown, indent: number): Promise<void> {
  return print(process.stdout, printableLines(JSON.stringify(value, null, indent)));
}
