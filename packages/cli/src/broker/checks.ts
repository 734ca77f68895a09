import type { Check } from '@ucri2/client';
import { paint, print, printable } from '../terminal.js';
import { inFlagNames } from './connection.js';

export async function printChecks(stream: NodeJS.WriteStream, checks: Check[]): Promise<void> {
  const width = Math.max(...checks.map(({ name }) => name.length));
  for (const { name, ok, message } of checks) {
    const mark = ok ? paint(stream, 'green', 'ok    ') : paint(stream, 'red', 'failed');
    await print(stream, `${mark}  ${name.padEnd(width)}  ${printable(inFlagNames(message))}`);
  }
}
