import { type TObject, type TOptional, type TProperties, type TSchema, Type } from 'typebox';
import { additionalInformation } from '../definitions/fields.js';
import { marked, marksOf } from '../definitions/marks.js';
import type { Advice } from '../schema/shape.js';

function descriptionOf(schema: TSchema): string {
  return (schema as { description: string }).description;
}

/** An object like `original` in all but its fields and further advice. */
export function revise<Properties extends TProperties>(
  original: TObject,
  properties: Properties,
  advice: Advice[] = [],
): TObject<Properties> {
  const { type: _type, properties: _properties, required: _required, ...keywords } = original;
  const inherited = marksOf(original);
  return marked(Type.Object(properties, keywords), descriptionOf(original), {
    ...inherited,
    advice: [...advice, ...(inherited.advice ?? [])],
  });
}

type Redefined<Field, Schema extends TSchema> = Field extends TOptional ? TOptional<Schema> : Schema;

/** A field like `original` in all but its schema. */
export function redefine<Field extends TSchema, Schema extends TSchema>(
  original: Field,
  schema: Schema,
): Redefined<Field, Schema> {
  // An object's marks belong to the object and not to the field, so there the new ones win.
  const [inherited, own] = [marksOf(original), marksOf(schema)];
  const display = { ...inherited.display, ...own.display };
  const field = marked(schema, descriptionOf(original), { ...inherited, ...own, display });
  return (Type.IsOptional(original) ? Type.Optional(field) : field) as Redefined<Field, Schema>;
}

const additionalInfo = marked(additionalInformation, descriptionOf(additionalInformation), {
  alias: 'additionalInformation',
});

// Unlike `Omit`, this keeps the order of the keys, so that every build emits the same declarations.
type Without<Properties, Name> = { [Key in keyof Properties as Exclude<Key, Name>]: Properties[Key] };

/** The fields under their draft names: `additionalInfo` for `additionalInformation`. */
export function draftFields<Properties extends TProperties & { additionalInformation: TSchema }>({
  additionalInformation: _,
  ...others
}: Properties): Without<Properties, 'additionalInformation'> & { additionalInfo: typeof additionalInfo } {
  return { ...(others as unknown as Without<Properties, 'additionalInformation'>), additionalInfo };
}
