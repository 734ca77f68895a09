import { entriesOf, isObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { fieldOf, type Shape } from '../schema/shape.js';
import { isDateObject } from './respell.js';
import type { Tolerance } from './walk.js';

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** Serialisers write an unset field as null or as empty, and an unset object as one of unset fields. */
function isBlank(value: unknown, shape: Shape): boolean {
  if (typeof value === 'string') return value.trim() === '';
  if (!isObject(value)) return value === null || isEmptyList(value);
  return entriesOf(value).every(([key, member]) => {
    const field = fieldOf(shape, fieldMeantBy(key, shape) ?? key);
    return field !== undefined && isBlank(member, field);
  });
}

/** For what peers send: everything that has one meaning. */
export const READING: Tolerance = { respells: () => true, isBlank, renames: true };

/** For what the caller builds: only the conveniences that the input types promise. */
export const BUILDING: Tolerance = {
  respells: isDateObject,
  isBlank: (value, shape) => shape.type === 'array' && isEmptyList(value),
};
