// Lawful ways to write one and the same message. Platforms differ in each of them.
import type { SentEnvelope } from '@ucri2/client';
import { isObject } from '@ucri2/common/internal';
import type { Fields } from './invent.js';

export interface Spelling {
  /** Takes the form `2026-05-12T14:03:20.123Z`. */
  time?: ((time: string) => string) | undefined;
  uuid?: ((id: string) => string) | undefined;
  /** Takes a number as JavaScript writes it. */
  number?: ((literal: string) => string) | undefined;
  isReversed?: boolean;
  isIndented?: boolean;
  isEscaped?: boolean;
}

const TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.]*/g;
const TWO_HOURS = 7_200_000;

/** The last digit is never 0, so that no reader can shorten the fraction. */
export function withFraction(digits: number, zone = 'Z'): (time: string) => string {
  const fraction = digits > 0 ? `.${'123456789'.slice(0, digits)}` : '';
  return (time) => time.slice(0, 19) + fraction + zone;
}

export function inSummerTime(time: string): string {
  return new Date(Date.parse(time) + TWO_HOURS).toISOString().replace('Z', '+02:00');
}

export function inUpperCase(id: string): string {
  return id.toUpperCase();
}

/** Version 7 begins with the time, in milliseconds. */
export function asVersion7(id: string): string {
  const time = Date.now().toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${id.slice(15)}`;
}

export function withPoint(literal: string): string {
  return literal.includes('.') ? literal : `${literal}.0`;
}

export function withExponent(literal: string): string {
  return literal.includes('.') ? Number(literal).toExponential().replace('e+', 'E') : literal;
}

function respell(value: unknown, spelling: Spelling, name = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => respell(item, spelling, name));
  if (isObject(value)) {
    const members = Object.entries(value).map(([key, member]) => [key, respell(member, spelling, key)]);
    return Object.fromEntries(spelling.isReversed ? members.reverse() : members);
  }
  if (typeof value !== 'string') return value;
  if (TIME.test(value)) return spelling.time?.(value) ?? value;
  // A resource's id is any text, so another case would make it another id.
  return UUID.test(value) && name !== 'resourceRequestId' ? (spelling.uuid?.(value) ?? value) : value;
}

/** Both cases of hex digits occur, and so does `\/`. */
function escaped(json: string): string {
  const hexOf = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');
  return json
    .replace(/[^\0-\x7f]/g, (character) => `\\u${hexOf(character)}`)
    .replace(/[+<>&']/g, (character) => `\\u${hexOf(character).toUpperCase()}`)
    .replaceAll('/', '\\/');
}

/** A message as JSON text. */
export function write(message: Fields, spelling: Spelling): string {
  const { number, isIndented, isEscaped } = spelling;
  return JSON.stringify(respell(message, spelling), null, isIndented ? 2 : 0)
    .replaceAll('\n', '\r\n')
    .replace(STRING_OR_NUMBER, (token) => {
      if (token.startsWith('"')) return isEscaped ? escaped(token) : token;
      return number?.(token) ?? token;
    });
}

/** Respells the envelope's own time and id, and the order of its members. The signature stays valid. */
export function respellEnvelope(envelope: SentEnvelope, spelling: Spelling): SentEnvelope {
  return respell(envelope, spelling) as SentEnvelope;
}
