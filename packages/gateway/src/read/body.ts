import { MAX_BYTES, parse } from '@ucri2/common/internal';
import type { HonoRequest } from 'hono';
import { Problem, problemWith } from '../problem.js';

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

function tooLarge(): Problem {
  return new Problem('too-large', `The body must not be larger than ${MAX_BYTES >> 20} MiB.`);
}

function notUtf8(): Problem {
  return new Problem('unsupported-encoding', 'The body must be UTF-8, and not compressed.');
}

export function announcesTooMuch(contentLength: string | undefined): boolean {
  return Number(contentLength) > MAX_BYTES;
}

async function bytesOf(request: HonoRequest): Promise<Uint8Array> {
  const length = request.header('content-length');
  if (announcesTooMuch(length)) throw tooLarge();
  if (length !== undefined) return new Uint8Array(await request.arrayBuffer());

  // Cancelling the stream would close the connection before the refusal is sent.
  const reader = request.raw.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    size += read.value.length;
    if (size > MAX_BYTES) throw tooLarge();
    chunks.push(read.value);
  }
  return Buffer.concat(chunks);
}

function textOf(bytes: Uint8Array): string {
  try {
    return UTF_8.decode(bytes);
  } catch {
    throw notUtf8();
  }
}

/** The body as a value. The media type does not matter, since Java, .NET and curl each send another by default. */
export async function jsonOf(request: HonoRequest): Promise<unknown> {
  const charset = /;\s*charset="?([^";\s]*)/i.exec(request.header('content-type') ?? '')?.[1] ?? 'utf-8';
  const encoding = request.header('content-encoding') ?? 'identity';
  if (!/^utf-?8$/i.test(charset) || encoding.toLowerCase() !== 'identity') throw notUtf8();

  const bytes = await bytesOf(request).catch((error: unknown) => {
    throw error instanceof Problem ? error : new Problem('invalid-json', 'The body has broken off.');
  });
  if (bytes.length === 0) return {};
  const parsed = parse(textOf(bytes));
  if (!parsed.ok) throw problemWith('invalid-json', 'The body', parsed.issues);
  // The only warning on text is that a number has lost digits.
  if (parsed.warnings.length > 0) throw problemWith('invalid-request', 'The body', parsed.warnings);
  return parsed.value;
}
