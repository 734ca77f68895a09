import { says } from '../issue/issue.js';
import { hasOwnKey, type JsonObject, tagOf } from '../json/json-value.js';
import { scalarFault } from '../schema/scalar-fault.js';
import type { Shape } from '../schema/shape.js';
import type { Refusal } from './refusal.js';
import { numberFromText, textFromNumber } from './respell-number.js';
import { respellDate, respellTimestamp } from './respell-time.js';

const UUID_FORMS =
  /^(?:urn:uuid:)?[{(]?([0-9a-f]{8})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{12})[)}]?$/i;

type Respelt = string | number | boolean | Refusal | undefined;

export function isDateObject(value: unknown): value is Date {
  return tagOf(value) === 'Date';
}

/** Java's Jackson writes a date as `[1957, 6, 9]`. */
export function isYearMonthDay(value: unknown): value is number[] {
  return (
    Array.isArray(value) &&
    value.length === 3 &&
    value.every(Number.isInteger) &&
    (value[0] > 999 || value[0] === 0)
  );
}

/** HL7 writes Y and N, and a German spreadsheet WAHR and FALSCH. */
function respellBoolean(value: unknown): boolean | undefined {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  if (/^(true|wahr|1|y|yes|ja?)$/i.test(text)) return true;
  return /^(false|falsch|0|no?|nein)$/i.test(text) ? false : undefined;
}

function respellText(text: string, shape: Shape): Respelt {
  if (shape.type !== 'string') return shape.items || shape.fields ? undefined : numberFromText(text, shape);
  if (shape.format === 'date-time') return respellTimestamp(text);
  if (shape.format === 'date') return respellDate(text);
  if (shape.format === 'uuid') return UUID_FORMS.exec(text)?.slice(1).join('-');
  if (shape.enum) {
    const lower = text.normalize().toLowerCase();
    const spellings = shape.marks?.spellings ?? {};
    return (
      shape.enum.find((known) => String(known).toLowerCase() === lower) ??
      (hasOwnKey(spellings, lower) ? spellings[lower] : undefined)
    );
  }
  // Only codes have a pattern. Free text is never changed.
  if (!shape.pattern) return undefined;
  // ASCII only: "ß" in upper case would be the code of South Sudan.
  return scalarFault(text, shape) ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : text;
}

function respellNumber(number: number, shape: Shape): Respelt {
  if (shape.type !== 'string' || shape.format === 'uuid') return undefined;
  return shape.format ? says`a number leaves the unit open` : textFromNumber(number, shape);
}

function respellInstant(date: Date, { format }: Shape): Respelt {
  if (format === 'date') return says`with a Date, the day depends on the time zone`;
  return format === 'date-time' ? (date.toJSON() ?? says`the Date is invalid`) : undefined;
}

/**
 * What a faulty value means, in the schema's spelling. Gives a {@link Refusal} where the value is of a
 * known kind without one meaning, and `undefined` where there is nothing to say.
 */
export function respell(value: unknown, shape: Shape, owner: JsonObject = {}): Respelt {
  const inContext = shape.marks?.respell?.(value, owner);
  if (inContext) return inContext;
  if (shape.type === 'boolean') return respellBoolean(value);
  if (typeof value === 'string') return respellText(value.trim(), shape);
  if (typeof value === 'number') return respellNumber(value, shape);
  if (isDateObject(value)) return respellInstant(value, shape);
  return shape.format === 'date' && isYearMonthDay(value) ? respellDate(value.join('-')) : undefined;
}
