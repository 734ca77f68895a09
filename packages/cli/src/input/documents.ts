import { createReadStream, fstatSync, statSync } from 'node:fs';
import { parse, sniffEncoding } from '@ucri2/common/internal';
import { reasonOf, UsageError } from '../terminal.js';
import { CappedBytes, linesOf } from './lines.js';

/** One JSON text: a whole file, or one line of JSON Lines. */
export interface Document {
  file: string;
  line: number | undefined;
  bytes: Buffer;
}

function refuseOwnOutput(file: string): void {
  const [input, output] = [file === '-' ? fstatSync(0) : statSync(file), fstatSync(1)];
  if (output.isFile() && input.dev === output.dev && input.ino === output.ino) {
    throw new UsageError(`${file} is both input and output. Write to another file.`);
  }
}

async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  try {
    refuseOwnOutput(file);
    yield* file === '-' ? process.stdin : createReadStream(file);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`Cannot read ${file}: ${reasonOf(error)}`);
  }
}

/** Enough of a decoding to tell a line's punctuation. */
function roughTextOf(line: Buffer): string {
  const encoding = sniffEncoding(line);
  return new TextDecoder(encoding === 'utf-32' ? 'utf-8' : encoding).decode(line).trim();
}

/** Within one JSON text, an object can only follow a bracket, a comma or a colon. */
function beginsAnother(previous: string, next: string): boolean {
  return previous.startsWith('{') && !/[[{,:]$/.test(previous) && next.startsWith('{');
}

/** Streams the documents of a file, or of standard input for `-`. Its first two lines tell whether it is JSON Lines. */
export async function* documentsIn(file: string): AsyncGenerator<Document> {
  const whole = new CappedBytes();
  const isNamedLines = /\.(jsonl|ndjson)$/i.test(file);
  // It is `undefined` until the first lines have told.
  let isLines: boolean | undefined;
  let first: Document | undefined;
  let line = 0;

  for await (const bytes of linesOf(chunksOf(file))) {
    line++;
    if (!isLines) whole.add(bytes);
    const text = isLines === false ? '' : roughTextOf(bytes);
    if (text && isLines === undefined) {
      if (first) isLines = beginsAnother(roughTextOf(first.bytes), text);
      // An indented array is one text whatever its name, and gets one error instead of one for each line.
      else if (isNamedLines) isLines = text !== '[';
      else if (text.startsWith('{') && parse(bytes).ok) isLines = true;
      if (isLines && first) yield first;
      first ??= { file, line, bytes };
    }
    if (isLines && text) yield { file, line, bytes };
    if (!isLines && whole.isOverLimit) break;
  }
  // An empty file is refused, since no verdict at all would pass for "valid".
  if (!isLines) yield { file, line: undefined, bytes: whole.take() };
}
