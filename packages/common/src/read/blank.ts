import { isObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { scalarFault } from '../schema/scalar-fault.js';
import type { Shape } from '../schema/shape.js';
import { isYearMonthDay } from './respell.js';

export function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** Health cards and MySQL write an unknown date as 00.00.0000 or 0000-00-00 00:00:00. */
function isZeroDate(value: unknown): boolean {
  return (
    (typeof value === 'string' || isYearMonthDay(value)) && /^0[0 ,./:TZ+-]{4,}$/.test(String(value).trim())
  );
}

// How people, spreadsheets and HL7 say that a value is not known.
const UNKNOWN =
  /^(unbekannt|unbek\.?|nicht bekannt|keine angabe|k\. ?a\.?|unknown|unk|u|null|#?n\/a|#nv|""|[-–?]+)$/i;

/** Serialisers write an unset field as null or as empty, and an unset object as one of unset fields. */
export function isBlank(value: unknown, shape: Shape): boolean {
  if (shape.format?.startsWith('date') && isZeroDate(value)) return true;
  if (typeof value === 'string') {
    const text = value.trim();
    // Where any text is valid, such a word is the sender's own and stays.
    return text === '' || (UNKNOWN.test(text) && !!scalarFault(value, shape));
  }
  if (!isObject(value)) return value === null || isEmptyList(value);
  const owner = shape.items ?? shape;
  return Object.keys(value).every((key) => {
    const field = owner.fields?.get(key) ?? owner.fields?.get(fieldMeantBy(key, owner) ?? key);
    return value[key] === undefined || (field !== undefined && isBlank(value[key], field));
  });
}

/** A bridge from XML cannot tell a list of one entry from that entry. */
export function isLoneEntry(value: unknown, { items }: Shape): boolean {
  if (!items) return false;
  const isOfKind = items.fields ? isObject(value) : typeof value === 'string' || typeof value === 'number';
  return isOfKind && !isBlank(value, items);
}
