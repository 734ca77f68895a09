import { MAX_BYTES, sniffEncoding } from '@ucri2/common/internal';

const NEWLINES = { 'utf-8': [10], 'utf-16le': [10, 0], 'utf-16be': [0, 10], 'utf-32': [10, 0, 0, 0] };

/** The line break of a file that begins so. Some exports end their lines with a bare carriage return. */
function newlineOf(start: Buffer): Buffer {
  const encoding = sniffEncoding(start);
  const hasOnlyReturns = encoding === 'utf-8' && start.includes('\r') && !start.includes('\n');
  return hasOnlyReturns ? Buffer.from('\r') : Buffer.from(NEWLINES[encoding]);
}

/** Gathers bytes to just beyond the size limit, which is enough for `parse` to refuse them. */
export class CappedBytes {
  private parts: Buffer[] = [];
  private size = 0;

  get isOverLimit(): boolean {
    return this.size > MAX_BYTES;
  }

  add(part: Buffer): void {
    if (this.isOverLimit) return;
    this.parts.push(part);
    this.size += part.length;
  }

  take(): Buffer {
    const bytes = Buffer.concat(this.parts);
    this.parts = [];
    this.size = 0;
    return bytes;
  }
}

/** Splits undecoded bytes after each line break, so that each line can be decoded and refused on its own. */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const line = new CappedBytes();
  let newline: Buffer | undefined;
  let rest: Buffer = Buffer.alloc(0);
  let isSkipping = false;

  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    if (bytes.length >= 4) newline ??= newlineOf(bytes);
    if (!newline) {
      // These are too few to tell the encoding.
      rest = bytes;
      continue;
    }
    // Only whole code units are searched.
    const end = bytes.length - (bytes.length % newline.length);
    rest = bytes.subarray(end);
    let start = 0;
    for (let at = bytes.indexOf(newline); at >= 0; at = bytes.indexOf(newline, at + 1)) {
      if (at % newline.length !== 0) continue;
      if (!isSkipping) {
        line.add(bytes.subarray(start, at + newline.length));
        yield line.take();
      }
      isSkipping = false;
      start = at + newline.length;
    }
    if (!isSkipping) line.add(bytes.subarray(start, end));
    if (line.isOverLimit) {
      // Refused at once: its end may be gigabytes away.
      isSkipping = true;
      yield line.take();
    }
  }
  if (!isSkipping) line.add(rest);
  const last = line.take();
  if (last.length > 0) yield last;
}
