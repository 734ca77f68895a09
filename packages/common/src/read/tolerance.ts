import { entriesOf, isObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { fieldOf, type Shape } from '../schema/shape.js';
import { isDateObject, isYearMonthDay } from './respell.js';
import type { Tolerance } from './walk.js';

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** Health cards and MySQL write an unknown date as 00.00.0000 or 0000-00-00 00:00:00. */
function isZeroDate(value: unknown): boolean {
  return (
    (typeof value === 'string' || isYearMonthDay(value)) && /^0[0 ,./:TZ+-]{4,}$/.test(String(value).trim())
  );
}

/** Serialisers write an unset field as null or as empty, and an unset object as one of unset fields. */
function isBlank(value: unknown, shape: Shape): boolean {
  if (shape.format?.startsWith('date') && isZeroDate(value)) return true;
  if (typeof value === 'string') return value.trim() === '';
  if (!isObject(value)) return value === null || isEmptyList(value);
  const owner = shape.items ?? shape;
  return entriesOf(value).every(([key, member]) => {
    const field = fieldOf(owner, fieldMeantBy(key, owner) ?? key);
    return field !== undefined && isBlank(member, field);
  });
}

/** A bridge from XML cannot tell a list of one entry from that entry. */
function isLoneEntry(value: unknown, item: Shape): boolean {
  const isOfKind = item.properties ? isObject(value) : typeof value === 'string' || typeof value === 'number';
  return isOfKind && !isBlank(value, item);
}

/** For what peers send: everything that has one meaning. */
export const READING: Tolerance = { respells: () => true, isBlank, isLoneEntry, renames: true };

/** For what the caller builds: only the conveniences that the input types promise. */
export const BUILDING: Tolerance = {
  respells: isDateObject,
  isBlank: (value, shape) => shape.type === 'array' && isEmptyList(value),
};
