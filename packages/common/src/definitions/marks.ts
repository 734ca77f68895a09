import type { Role } from '../message/types.js';
import type { Display } from '../schema/outline.js';
import type { Marks } from '../schema/shape.js';

/** The marks of a definition: those that the runtime uses, and those that only the generator reads. */
export interface DefinitionMarks extends Marks {
  /** The field's label in the German standard. */
  label?: string;
  /** How the German sheet shows it. A field's marks add to those of the object that it holds. */
  display?: Display;
  /** The name of an object's generated type. */
  typeName?: string;
  /** An object's own description, which outlasts that of a field that holds it. */
  summary?: string;
  /** Makes an object a message of the app that exports it. */
  schemaId?: string;
  /** Who sends the message. Left out where the app allows no one-sided participant. */
  sentBy?: Role;
}

// Not enumerable, so neither `JSON.stringify` nor a strict validator sees it. TypeBox's modifiers keep it.
const MARKS = '~ucri2';

export function marksOf(schema: object): DefinitionMarks {
  return (schema as { [MARKS]?: DefinitionMarks })[MARKS] ?? {};
}

/** A copy of the schema with a description and further marks. */
export function marked<Schema extends object>(
  schema: Schema,
  description: string,
  marks: DefinitionMarks,
): Schema {
  const earlier = marksOf(schema);
  const display = { ...earlier.display, ...marks.display };
  return Object.defineProperties({} as Schema, {
    ...Object.getOwnPropertyDescriptors(schema),
    description: { value: description, enumerable: true, configurable: true, writable: true },
    [MARKS]: { value: { ...earlier, ...marks, display }, configurable: true },
  });
}
