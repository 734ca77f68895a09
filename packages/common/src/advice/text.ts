import { says } from '../issue/issue.js';
import { WINDOWS_1252 } from '../json/decode.js';
import { codePoints } from '../schema/formats.js';
import type { Warn } from '../schema/shape.js';
import { hasEscapes, hasLostLetters } from './lost-letters.js';

export const LONG_TEXT = 2000;

// A later byte of a UTF-8 sequence, as Latin-1 or Windows-1252 shows it.
const TAIL = `[\\x80-\\xbf${WINDOWS_1252}]`;

const DAMAGE = /* @__PURE__ */ new RegExp(
  [
    // A control character that is no white space, the replacement character, and half a surrogate pair.
    '[\\0-\\x08\\x0e-\\x1f\\ufffd\\p{Cs}]',
    // A Latin letter, as in "MÃ¼hle". A capital may end a word before a quote or a dash, as in „IRMÃ“.
    `[Â-ÅÈ](?!(?<!\\p{Ll}.)[…‘-”–—«»\\xa0](?!\\p{L}))${TAIL}`,
    // A sign as in "â‚¬", an emoji, a Vietnamese letter, or two letters of another script.
    `(?:[âïð]${TAIL}|á[º»])${TAIL}|([Î-Û]${TAIL}){2}|([ã-í]${TAIL}{2}){2}`,
  ].join('|'),
  'u',
);

// An error in place of a value, such as "#NAME?", and a long number that was rounded to "4,91714E+11".
const SPOILT_CELL = /^(#[A-Z/0]{3,6}[!?]|#N(V|\/A)|\d[.,]\d+E\+\d+)$/;

export function isBlankText(text: string): boolean {
  return text.trim() === '';
}

const ORDINARY = /^[!"$'-<>@-Z`-zöü][\n\r -$'-*,-<>@-Z`-z\x7f-¾öüß]*$/;

/** A quick test that most text passes: it is short, not blank, and has no character that could begin damage. */
export function isOrdinaryText(text: string): boolean {
  return text.length <= LONG_TEXT && ORDINARY.test(text);
}

/** What can be wrong with any text. */
export function adviseOnText(text: string, warn: Warn): void {
  if (DAMAGE.test(text) || hasLostLetters(text)) {
    warn('damaged-text', says`has damaged characters`);
  } else if (hasEscapes(text)) {
    warn('damaged-text', says`has escaped characters, as in HTML or a URL`);
  } else if (SPOILT_CELL.test(text)) {
    warn('damaged-text', says`looks spoilt by a spreadsheet`);
  }
  if (text.length > LONG_TEXT && codePoints(text) > LONG_TEXT) {
    warn('long-text', says`is longer than ${LONG_TEXT} characters, where a receiver may cut it`);
  }
}
