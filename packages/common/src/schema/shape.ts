import type { Phrase } from '../issue/issue.js';
import type { Report } from '../issue/issue-list.js';
import type { JsonObject } from '../json/json-value.js';

/** Warns about the advised value itself, or about the place below it. */
export type Warn = Report;

/**
 * Looks at a valid value and warns of what is probably wrong.
 * `sentAt` is the own timestamp of the enclosing message, unless it has none or a placeholder.
 */
export type Advice<T = never> = (value: T, warn: Warn, sentAt: string | undefined) => void;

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
  /** The key under which other apps hold the same as a list, or as a single value. */
  counterpart?: string;
  /** The value is the sender's own. When a message is passed on, it is dropped, or kept with a warning. */
  passOn?: 'never' | 'warn';
  /** Other spellings of enum values, in lower case. */
  spellings?: Record<string, string>;
  /** The text may begin with zeros, so a number with fewer digits than this has perhaps lost some. */
  digits?: number;
  /** The number stands for digits of no fixed width, so text with a leading zero cannot become one. */
  code?: true;
  /** What a faulty value means within its object, or why it has no one meaning. `undefined` leaves it to the usual repairs. */
  respell?: (value: unknown, owner: JsonObject) => string | Phrase | undefined;
  advice?: Advice[];
}

/**
 * A generated check. `depth` is the number of containers around the value. Given the empty list `faulty`, it goes
 * on after a fault, and lists each key whose member does not fit.
 */
export type Guard = (value: unknown, depth: number, faulty?: string[]) => boolean;

/** The part of JSON Schema that UCRI2 uses, with references inlined and annotations left out. */
export interface MarkedSchema {
  type: 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean';
  properties?: Record<string, MarkedSchema>;
  required?: string[];
  additionalProperties?: false;
  /** At least one of these fields must be present. */
  anyOf?: { properties: Record<string, object>; required: [string] }[];
  minProperties?: 1;
  items?: MarkedSchema;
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
  /** The check of an object. */
  guard?: Guard;
}

type Keywords = Omit<MarkedSchema, 'type' | 'pattern' | 'items' | 'properties'>;

/** A schema as the walk and the advice read it. */
export type Shape = { [Key in keyof Keywords]?: Keywords[Key] | undefined } & {
  type: MarkedSchema['type'];
  /** That of `marks`, whose many layouts make it slow to read there. */
  advice?: Advice[] | undefined;
  pattern?: RegExp | undefined;
  items?: Shape | undefined;
  fields?: Map<string, Shape> | undefined;
};

/** Every shape gets the same keys in the same order. V8 reads objects of one layout much faster than of many. */
export function toShape(schema: MarkedSchema): Shape {
  return {
    type: schema.type,
    required: schema.required,
    additionalProperties: schema.additionalProperties,
    anyOf: schema.anyOf,
    minProperties: schema.minProperties,
    minItems: schema.minItems,
    maxItems: schema.maxItems,
    enum: schema.enum,
    format: schema.format,
    minLength: schema.minLength,
    maxLength: schema.maxLength,
    minimum: schema.minimum,
    maximum: schema.maximum,
    marks: schema.marks,
    advice: schema.marks?.advice,
    guard: schema.guard,
    pattern: schema.pattern ? new RegExp(schema.pattern, 'u') : undefined,
    items: schema.items && toShape(schema.items),
    fields:
      schema.properties &&
      new Map(Object.entries(schema.properties).map(([name, field]) => [name, toShape(field)])),
  };
}

/** The schema as plain JSON Schema, sharing nothing with it. */
export function toJsonSchema(schema: MarkedSchema): Record<string, unknown> {
  // As a function, the guard is left out too.
  return JSON.parse(JSON.stringify(schema, (key, value) => (key === 'marks' ? undefined : value)));
}
