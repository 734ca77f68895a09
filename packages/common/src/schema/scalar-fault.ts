import { type IssueCode, type Phrase, phrase, says } from '../issue/issue.js';
import { codePoints, isDate, isDateTime, isUuid } from './formats.js';
import type { Shape } from './shape.js';

export type Fault = [code: IssueCode, wording: Phrase];
type Rule<Value> = [test: (value: Value) => boolean, wording: Phrase];

const FORMATS: Record<NonNullable<Shape['format']>, Rule<string>> = {
  uuid: [isUuid, says`must be a UUID (8-4-4-4-12 hex digits)`],
  date: [isDate, says`must be a date (YYYY-MM-DD)`],
  'date-time': [isDateTime, says`must be an RFC 3339 timestamp with a zone (YYYY-MM-DDThh:mm:ssZ)`],
};

const TYPES: Record<Shape['type'], Phrase> = {
  string: says`must be text`,
  number: says`must be a number`,
  integer: says`must be a whole number`,
  boolean: says`must be true or false`,
  object: says`must be an object`,
  array: says`must be a list`,
};

/** An object or a list only gets here when it is neither. */
function hasType(value: unknown, type: Shape['type']): boolean {
  if (type === 'number') return Number.isFinite(value);
  return type === 'integer' ? Number.isInteger(value) : type !== 'object' && typeof value === type;
}

export function oneOf(options: (string | number)[]): Phrase {
  return says`must be one of: ${[...options]}`;
}

/** The permitted range in words, if `size` lies outside it. */
export function rangeMissed(
  size: number,
  min: number | undefined,
  max: number | undefined,
): Phrase | undefined {
  if (size >= (min ?? size) && size <= (max ?? size)) return undefined;
  if (min === undefined) return says`at most ${max as number}`;
  if (max === undefined) return says`at least ${min}`;
  if (min === max) return says`exactly ${min}`;
  return says`between ${min} and ${max}`;
}

function textFault(text: string, shape: Shape): Fault | undefined {
  const { format, pattern, minLength, maxLength } = shape;
  if (format && !FORMATS[format][0](text)) return ['wrong-format', FORMATS[format][1]];
  if (pattern && !pattern.test(text)) {
    return ['wrong-format', shape.marks?.wanted ?? says`must be text that matches ${pattern.source}`];
  }
  if (minLength === undefined && maxLength === undefined) return undefined;
  const range = rangeMissed(codePoints(text), minLength, maxLength);
  if (!range) return undefined;
  const message = `must have ${range.message} character${range.message.endsWith(' 1') ? '' : 's'}`;
  return ['wrong-length', phrase('characters', message, { range: range.detail })];
}

/** Why a value that has no members to walk does not fit its shape. */
export function scalarFault(value: unknown, shape: Shape): Fault | undefined {
  if (!hasType(value, shape.type))
    return ['wrong-type', shape.format ? FORMATS[shape.format][1] : TYPES[shape.type]];
  if (shape.enum && !shape.enum.includes(value as string)) return ['unknown-value', oneOf(shape.enum)];
  if (typeof value === 'string') return textFault(value, shape);
  const range = typeof value === 'number' && rangeMissed(value, shape.minimum, shape.maximum);
  return range
    ? ['out-of-range', phrase('range', `must be ${range.message}`, { range: range.detail })]
    : undefined;
}
