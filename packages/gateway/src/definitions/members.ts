import { optional, required } from '@ucri2/common/internal/typebox';
import { type TInteger, type TOptional, type TSchema, type TUnsafe, Type } from 'typebox';

// The gateway's own members have no label in the German standard.

export function always<Schema extends TSchema>(schema: Schema, description: string): Schema {
  return required(schema, '', description);
}

export function sometimes<Schema extends TSchema>(schema: Schema, description: string): TOptional<Schema> {
  return optional(schema, '', description);
}

export function between(minimum: number, maximum: number): TInteger {
  return Type.Integer({ minimum, maximum });
}

/** Only for a set that never grows, or that only a caller sends. A generated enum fails on a new value, or a hyphen. */
export function oneOf<const Value extends string>(...values: Value[]): TUnsafe<Value> {
  return Type.Unsafe<Value>({ type: 'string', enum: values });
}

/** Describes a plain string by the values that it has today. */
export function valuesSoFar(...values: string[]): string {
  return `One of: ${values.map((value) => `\`${value}\``).join(', ')}. A later release may add values.`;
}

/** An object of any content, such as a message. */
export const AnyObject = Type.Unsafe<Record<string, unknown>>({ type: 'object', additionalProperties: true });

export const Role = oneOf('sender', 'receiver');
