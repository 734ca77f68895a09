import type { IssueCode } from '../issue/issue.js';
import { codePoints, isDate, isDateTime, isUuid } from './formats.js';
import type { Shape } from './shape.js';

export type Fault = [code: IssueCode, message: string];

const FORMATS = {
  uuid: [isUuid, 'a UUID (8-4-4-4-12 hex digits)'],
  date: [isDate, 'a date (YYYY-MM-DD)'],
  'date-time': [isDateTime, 'an RFC 3339 timestamp with a zone (YYYY-MM-DDThh:mm:ssZ)'],
} as const;

// An object or a list only gets here when it is neither.
const TYPES: Record<Shape['type'], [test: (value: unknown) => boolean, name: string]> = {
  string: [(value) => typeof value === 'string', 'text'],
  number: [Number.isFinite, 'a number'],
  integer: [Number.isInteger, 'a whole number'],
  boolean: [(value) => typeof value === 'boolean', 'true or false'],
  object: [() => false, 'an object'],
  array: [() => false, 'a list'],
};

/** The permitted range in words, if `size` lies outside it. */
export function rangeMissed(
  size: number,
  min: number | undefined,
  max: number | undefined,
): string | undefined {
  if (size >= (min ?? size) && size <= (max ?? size)) return undefined;
  if (min === undefined) return `at most ${max}`;
  if (max === undefined) return `at least ${min}`;
  return min === max ? `exactly ${min}` : `between ${min} and ${max}`;
}

function textFault(text: string, { format, pattern, minLength, maxLength, marks }: Shape): Fault | undefined {
  if (format && !FORMATS[format][0](text)) return ['wrong-format', `must be ${FORMATS[format][1]}`];
  if (pattern && !new RegExp(pattern, 'u').test(text)) {
    return ['wrong-format', `must be ${marks?.wanted ?? `text that matches ${pattern}`}`];
  }
  if (minLength === undefined && maxLength === undefined) return undefined;
  const range = rangeMissed(codePoints(text), minLength, maxLength);
  return range
    ? ['wrong-length', `must have ${range} character${range.endsWith(' 1') ? '' : 's'}`]
    : undefined;
}

/** Why a value that has no members to walk does not fit its shape. */
export function scalarFault(value: unknown, shape: Shape): Fault | undefined {
  const [hasType, typeName] = TYPES[shape.type];
  if (!hasType(value)) return ['wrong-type', `must be ${shape.format ? FORMATS[shape.format][1] : typeName}`];
  if (shape.enum && !shape.enum.includes(value as string)) {
    return ['unknown-value', `must be one of: ${shape.enum.join(', ')}`];
  }
  if (typeof value === 'string') return textFault(value, shape);
  const range = typeof value === 'number' && rangeMissed(value, shape.minimum, shape.maximum);
  return range ? ['out-of-range', `must be ${range}`] : undefined;
}
