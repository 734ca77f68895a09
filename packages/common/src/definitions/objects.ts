import { type TObject, type TProperties, Type } from 'typebox';
import { type DefinitionMarks, marked } from './marks.js';

interface ObjectOptions extends DefinitionMarks {
  /** At least one of these fields must be present. */
  anyOf?: string[];
  minProperties?: 1;
}

/** An object that accepts and keeps unknown keys. */
export function open<Properties extends TProperties>(
  typeName: string,
  description: string,
  properties: Properties,
  marks: DefinitionMarks = {},
): TObject<Properties> {
  return marked(Type.Object(properties), description, { typeName, summary: description, ...marks });
}

/** An object that refuses unknown keys. */
export function closed<Properties extends TProperties>(
  typeName: string,
  description: string,
  properties: Properties,
  { anyOf, minProperties, ...marks }: ObjectOptions = {},
): TObject<Properties> {
  const keywords = {
    additionalProperties: false,
    ...(minProperties && { minProperties }),
    // A strict validator wants each required name declared beside `required`.
    ...(anyOf && { anyOf: anyOf.map((name) => ({ properties: { [name]: {} }, required: [name] })) }),
  };
  return marked(Type.Object(properties, keywords), description, { typeName, summary: description, ...marks });
}
