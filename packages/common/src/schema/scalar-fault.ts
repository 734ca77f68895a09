import { type IssueCode, type Phrase, phrase } from '../issue/issue.js';
import { codePoints, isDate, isDateTime, isUuid } from './formats.js';
import type { Shape } from './shape.js';

export type Fault = [code: IssueCode, says: Phrase];
type Rule<Value> = [test: (value: Value) => boolean, says: Phrase];

const FORMATS: Record<NonNullable<Shape['format']>, Rule<string>> = {
  uuid: [isUuid, phrase('uuid', 'must be a UUID (8-4-4-4-12 hex digits)')],
  date: [isDate, phrase('date', 'must be a date (YYYY-MM-DD)')],
  'date-time': [
    isDateTime,
    phrase('timestamp', 'must be an RFC 3339 timestamp with a zone (YYYY-MM-DDThh:mm:ssZ)'),
  ],
};

// An object or a list only gets here when it is neither.
const TYPES: Record<Shape['type'], Rule<unknown>> = {
  string: [(value) => typeof value === 'string', phrase('text', 'must be text')],
  number: [Number.isFinite, phrase('number', 'must be a number')],
  integer: [Number.isInteger, phrase('whole-number', 'must be a whole number')],
  boolean: [(value) => typeof value === 'boolean', phrase('boolean', 'must be true or false')],
  object: [() => false, phrase('object', 'must be an object')],
  array: [() => false, phrase('list', 'must be a list')],
};

export function oneOf(options: (string | number)[]): Phrase {
  return phrase('one-of', `must be one of: ${options.join(', ')}`, { options: [...options] });
}

/** The permitted range in words, if `size` lies outside it. */
export function rangeMissed(
  size: number,
  min: number | undefined,
  max: number | undefined,
): Phrase | undefined {
  if (size >= (min ?? size) && size <= (max ?? size)) return undefined;
  if (min === undefined) return phrase('at-most', `at most ${max}`, { max: max as number });
  if (max === undefined) return phrase('at-least', `at least ${min}`, { min });
  if (min === max) return phrase('exactly', `exactly ${min}`, { min });
  return phrase('between', `between ${min} and ${max}`, { min, max });
}

function textFault(text: string, { format, pattern, minLength, maxLength, marks }: Shape): Fault | undefined {
  if (format && !FORMATS[format][0](text)) return ['wrong-format', FORMATS[format][1]];
  if (pattern && !new RegExp(pattern, 'u').test(text)) {
    return [
      'wrong-format',
      marks?.wanted ?? phrase('pattern', `must be text that matches ${pattern}`, { pattern }),
    ];
  }
  if (minLength === undefined && maxLength === undefined) return undefined;
  const range = rangeMissed(codePoints(text), minLength, maxLength);
  if (!range) return undefined;
  const message = `must have ${range.message} character${range.message.endsWith(' 1') ? '' : 's'}`;
  return ['wrong-length', phrase('characters', message, { range: range.detail })];
}

/** Why a value that has no members to walk does not fit its shape. */
export function scalarFault(value: unknown, shape: Shape): Fault | undefined {
  const [hasType, wantsType] = TYPES[shape.type];
  if (!hasType(value)) return ['wrong-type', shape.format ? FORMATS[shape.format][1] : wantsType];
  if (shape.enum && !shape.enum.includes(value as string)) return ['unknown-value', oneOf(shape.enum)];
  if (typeof value === 'string') return textFault(value, shape);
  const range = typeof value === 'number' && rangeMissed(value, shape.minimum, shape.maximum);
  return range
    ? ['out-of-range', phrase('range', `must be ${range.message}`, { range: range.detail })]
    : undefined;
}
