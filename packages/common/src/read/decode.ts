import { type Issue, type Result, refuse } from '../issue.js';

// Windows-1252 from 0x80 to 0x9F, which Node 20's TextDecoder reads as Latin-1. NUL marks an unassigned byte.
const WINDOWS_1252 = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

/** JSON begins with an ASCII character, so without a byte-order mark its zero bytes tell the encoding. */
export function sniffEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  if (second === 0 || (first === 0xff && second === 0xfe)) return 'utf-16le';
  return 'utf-8';
}

function decodeWindows1252(bytes: Uint8Array): string | undefined {
  const units = new Uint16Array(bytes);
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte < 0x80) continue;
    // An umlaut or a byte-order mark in UTF-8: this is damaged UTF-8, which would come out garbled.
    const next = bytes[at + 1] ?? 0;
    if ((byte === 0xc3 && next >> 6 === 2) || (byte === 0xef && next === 0xbb)) return undefined;
    if (byte < 0xa0) units[at] = WINDOWS_1252.charCodeAt(byte - 0x80);
    if (units[at] === 0) return undefined;
  }
  let text = '';
  for (let at = 0; at < units.length; at += 8192)
    text += String.fromCharCode(...units.subarray(at, at + 8192));
  return text;
}

/** The text of a file or a body, without its byte-order mark. */
export function decode(bytes: Uint8Array): Result<string> {
  const encoding = sniffEncoding(bytes);
  try {
    return { ok: true, value: new TextDecoder(encoding, { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    const value = encoding === 'utf-8' ? decodeWindows1252(bytes) : undefined;
    if (value === undefined) {
      return refuse('invalid-encoding', '', 'must be UTF-8, UTF-16 or Windows-1252, undamaged and unmixed');
    }
    const warning: Issue = {
      code: 'legacy-encoding',
      path: '',
      message: 'is not UTF-8 and was read as Windows-1252',
    };
    return { ok: true, value, warnings: [warning] };
  }
}
