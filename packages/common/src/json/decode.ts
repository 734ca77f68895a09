import { type Issue, type Result, refuse, says } from '../issue/issue.js';

// Windows-1252 from 0x80 to 0x9F, which Node 20's TextDecoder reads as Latin-1. U+FFFD marks an unassigned byte.
export const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

/** JSON begins with an ASCII character, so without a byte-order mark its zero bytes tell the encoding. */
export function sniffEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  if (second === 0 || (first === 0xff && second === 0xfe)) return 'utf-16le';
  return 'utf-8';
}

// A UTF-8 sequence, read as Latin-1. A letter before a quote or a dash, as in „Fuß“, only looks like one.
const UTF_8_SEQUENCE =
  /[\xc2\xc3][\x80-\xbf]|\xef\xbb|(?:[\xc4-\xdf]|[\xe0-\xf4](?=[\x80-\xbf]{2}))(?![\x84\x85\x91-\x97\xa0\xab\xbb])[\x80-\xbf]/;

function decodeWindows1252(bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder('utf-16le');
  const units = new Uint16Array(bytes);
  // Damaged or mixed UTF-8 would come out garbled.
  if (UTF_8_SEQUENCE.test(decoder.decode(units))) return undefined;
  const text = decoder.decode(
    units.map((byte) => (byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte)),
  );
  return text.includes('\ufffd') ? undefined : text;
}

/** The text of a file or a body, without its byte-order mark. */
export function decode(bytes: Uint8Array): Result<string> {
  const encoding = sniffEncoding(bytes);
  try {
    return { ok: true, value: new TextDecoder(encoding, { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    const value = encoding === 'utf-8' ? decodeWindows1252(bytes) : undefined;
    if (value === undefined) {
      return refuse(
        'invalid-encoding',
        '',
        says`must be UTF-8, UTF-16 or Windows-1252, undamaged and unmixed`,
      );
    }
    const warning: Issue = {
      code: 'legacy-encoding',
      path: '',
      ...says`is not UTF-8 and was read as Windows-1252`,
    };
    return { ok: true, value, warnings: [warning] };
  }
}
