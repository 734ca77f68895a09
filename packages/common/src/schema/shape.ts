import type { IssueCode, Phrase } from '../issue/issue.js';

/** Warns about the advised value itself, or about the place below it that `path` names. */
export type Warn = (code: IssueCode, says: Phrase, ...path: (string | number)[]) => void;

/**
 * Looks at a valid value and warns of what will hurt.
 * `sentAt` is the own timestamp of the enclosing message in milliseconds, unless it has none or a placeholder.
 */
export type Advice<T = never> = (value: T, warn: Warn, sentAt: number | undefined) => void;

/** What the runtime must know of a field beyond its JSON Schema keywords. */
export interface Marks {
  /** `redact` keeps a valid value. */
  safe?: true;
  /** On a message's top level, `build` fills in the current time or a new id. */
  fill?: 'now' | 'id';
  /** What the pattern asks for, in words. */
  wanted?: Phrase;
  /** Why the field is required, where that would surprise. */
  why?: Phrase;
  /** Another key under which peers send this field. */
  alias?: string;
  /** Other spellings of enum values, in lower case. */
  spellings?: Record<string, string>;
  /** The text may begin with zeros, so a number with fewer digits than this has perhaps lost some. */
  digits?: number;
  /** The number stands for digits of no fixed width, so text with a leading zero cannot become one. */
  code?: true;
  advice?: Advice[];
}

/** The part of JSON Schema that UCRI2 uses, with references inlined and annotations left out. */
export interface Shape {
  type: 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean';
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: false;
  /** At least one of these fields must be present. */
  anyOf?: { properties: Record<string, object>; required: [string] }[];
  minProperties?: 1;
  items?: Shape;
  minItems?: number;
  maxItems?: number;
  enum?: (string | number)[];
  format?: 'date' | 'date-time' | 'uuid';
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  marks?: Marks;
}

/** The shape of a known field. Keys come from outside, so inherited names such as `toString` are none. */
export function fieldOf({ properties }: Shape, key: string): Shape | undefined {
  return properties && Object.hasOwn(properties, key) ? properties[key] : undefined;
}

export function fieldsOf(shape: Shape): [name: string, shape: Shape][] {
  return Object.entries(shape.properties ?? {});
}

/** The shape as plain JSON Schema, sharing nothing with it. */
export function toJsonSchema(shape: Shape): Record<string, unknown> {
  const { marks: _, properties, items, ...keywords } = shape;
  return {
    ...JSON.parse(JSON.stringify(keywords)),
    ...(items && { items: toJsonSchema(items) }),
    ...(properties && {
      properties: Object.fromEntries(fieldsOf(shape).map(([name, field]) => [name, toJsonSchema(field)])),
    }),
  };
}
