import { type TArray, type TOptional, type TSchema, type TString, Type } from 'typebox';
import { says } from '../issue/issue.js';
import { type DefinitionMarks, marked } from './marks.js';

/** A required field, with its label in the German standard and its meaning. */
export function required<Schema extends TSchema>(
  schema: Schema,
  label: string,
  description: string,
  marks: DefinitionMarks = {},
): Schema {
  return marked(schema, description, { label, ...marks });
}

/** An optional field, with its label in the German standard and its meaning. */
export function optional<Schema extends TSchema>(
  schema: Schema,
  label: string,
  description: string,
  marks: DefinitionMarks = {},
): TOptional<Schema> {
  return Type.Optional(required(schema, label, description, marks)) as TOptional<Schema>;
}

export function nonEmpty<Item extends TSchema>(item: Item): TArray<Item> {
  return Type.Array(item, { minItems: 1 });
}

// The marks that bring a field to the top of the German sheet.
export const WHAT: DefinitionMarks = { display: { rank: 'what' } };
export const WHERE: DefinitionMarks = { display: { rank: 'where' } };
export const WHO: DefinitionMarks = { display: { rank: 'who' } };

export const DIGITS_ONLY = says`must be digits only`;

export const Text = Type.String();
export const Timestamp = Type.String({ format: 'date-time' });
export const Uuid = Type.String({ format: 'uuid' });

/** The dotted number that names a participant. The standard's own pattern takes exponential time. */
export const Oid = marked(Type.String({ pattern: '^[0-9]+(?:\\.[0-9]+)*\\.?$' }), 'An OID.', {
  wanted: says`must be an OID: numbers joined by dots`,
  safe: true,
});

/** The time of the message itself: `build` fills it in, `redact` keeps it, and advice measures by it. */
export function ownTimestamp(label: string, description: string, marks: DefinitionMarks = {}): TString {
  return required(Timestamp, label, description, { ...marks, fill: 'now', safe: true });
}

export const additionalInformation = optional(
  Text,
  'Zusatzinformationen',
  'Free text for what fits no other field.',
  { alias: 'additionalInfo', display: { isNote: true } },
);
