import { type DefinitionMarks, marksOf } from '../../packages/common/src/definitions/marks.js';
import type { MarkedSchema } from '../../packages/common/src/schema/shape.js';

export { type DefinitionMarks, marksOf };

/** A TypeBox definition, as far as the generator supports it. */
export interface Definition extends Omit<MarkedSchema, 'properties' | 'items' | 'marks' | 'guard'> {
  description?: string;
  properties?: Record<string, Definition>;
  items?: Definition;
}

const KEYWORDS: Record<string, string[]> = {
  object: ['properties', 'required', 'additionalProperties', 'anyOf', 'minProperties'],
  array: ['items', 'minItems', 'maxItems'],
  string: ['enum', 'format', 'pattern', 'minLength', 'maxLength'],
  number: ['minimum', 'maximum'],
  integer: ['enum', 'minimum', 'maximum'],
  boolean: [],
};

export function fieldsOf(object: Definition): [name: string, field: Definition][] {
  return Object.entries(object.properties ?? {});
}

export function typeNameOf(object: Definition): string {
  const { typeName } = marksOf(object);
  if (!typeName) throw new Error('An object has no type name: define it with closed() or open()');
  return typeName;
}

/** The fields of which an object needs at least one, by `anyOf` or by `minProperties`. */
export function choicesOf(object: Definition): string[] {
  if (object.minProperties) return Object.keys(object.properties ?? {});
  return object.anyOf?.map(({ required }) => required[0]) ?? [];
}

function unsupportedUse(node: Definition): string | undefined {
  const { format, additionalProperties, minProperties, anyOf, properties = {} } = node;
  if (format !== undefined && !['date', 'date-time', 'uuid'].includes(format)) return `the format ${format}`;
  if (additionalProperties !== undefined && additionalProperties !== false)
    return 'additionalProperties but false';
  if (minProperties !== undefined && (minProperties !== 1 || additionalProperties !== false || anyOf)) {
    return 'minProperties other than 1, alone, in a closed object';
  }
  const choices = anyOf?.map(({ required }) => required?.[0]) ?? [];
  const plainAnyOf = choices.map((name) => ({ properties: { [name]: {} }, required: [name] }));
  if (anyOf && JSON.stringify(anyOf) !== JSON.stringify(plainAnyOf))
    return 'anyOf other than a choice of fields';
  if (choicesOf(node).length > 0 && node.required?.length) return 'a choice of fields beside required ones';
  const undeclared = [...choices, ...(node.required ?? [])].find((name) => !Object.hasOwn(properties, name));
  if (undeclared) return `requiring the undeclared field ${undeclared}`;
  return node.type === 'array' && !node.items ? 'a list without items' : undefined;
}

/** Throws on any keyword that the guards and the walker would otherwise ignore. */
export function assertSupported(node: Definition, path: string): void {
  const known = KEYWORDS[node.type];
  if (!known) throw new Error(`${path}: the generator does not support the type ${node.type}`);
  const keyword = Object.keys(node).find((key) => !['type', 'description', ...known].includes(key));
  const use = keyword ? `the keyword ${keyword}` : unsupportedUse(node);
  if (use) throw new Error(`${path}: the generator does not support ${use}`);
  if (node.items) assertSupported(node.items, `${path}/*`);
  for (const [name, field] of fieldsOf(node)) assertSupported(field, `${path}/${name}`);
}

/** An object's constraints and field descriptions. Its own description changes with the field that holds it. */
export function fingerprint(object: Definition): string {
  return JSON.stringify({ ...object, description: undefined });
}

/** Every object within the roots by its type name, each after those that it holds. */
export function objectsWithin(roots: Definition[]): Map<string, Definition> {
  const objects = new Map<string, Definition>();
  function collect(node: Definition): void {
    if (node.items) collect(node.items);
    if (node.type !== 'object') return;
    for (const [, field] of fieldsOf(node)) collect(field);
    const name = typeNameOf(node);
    const earlier = objects.get(name);
    if (earlier && fingerprint(earlier) !== fingerprint(node))
      throw new Error(`Two objects are named ${name}`);
    objects.set(name, node);
  }
  roots.forEach(collect);
  return objects;
}
