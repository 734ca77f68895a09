import { type Definition, typeNameOf } from './definition.js';

/** A self-contained JSON Schema 2020-12. The marks are not enumerable, so they stay out. */
export function emitJsonSchema(message: Definition): string {
  const { description, ...keywords } = message;
  const schema = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: typeNameOf(message),
    description,
    ...keywords,
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
