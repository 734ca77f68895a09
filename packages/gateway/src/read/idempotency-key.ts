import { Problem } from '../problem.js';

const LONGEST = 255;
// A library that sets the header again on a retry sends it twice, and HTTP joins the two with a comma.
const REPEATED = /^(.{1,512}?)(?:\s*,\s*\1)+$/;
// The IETF's draft for this header quotes its value, as in RFC 8941.
const QUOTED = /^"((?:[^"\\]|\\["\\])+)"$/;

/** The key that a header means, without what a library has added. */
export function keyIn(header = ''): string {
  const single = REPEATED.exec(header)?.[1] ?? header;
  const key = QUOTED.exec(single)?.[1]?.replace(/\\(.)/g, '$1') ?? single;
  if (key && key.length <= LONGEST) return key;
  throw new Problem(
    'idempotency-key-missing',
    `This request needs the header Idempotency-Key, of up to ${LONGEST} characters. Keep it when you repeat the request.`,
  );
}

/** Release 1.0.0 took the header as it came, so it may have stored a key in any of these. The likeliest comes first. */
export function spellingsOf(key: string, header: string): string[] {
  return [...new Set([header, key, `"${key}"`, `${key}, ${key}`])];
}
