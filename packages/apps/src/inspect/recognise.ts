import type { Message } from '@ucri2/common';
import { entriesOf, isObject, type JsonObject } from '@ucri2/common/internal';
import { type JsonSchema, schemaOf } from './kinds.js';

function missing(keys: string[], { required = [] }: JsonSchema): number {
  return required.filter((name) => !keys.includes(name.toLowerCase())).length;
}

/** How many keys the schema knows, at every depth, less the required ones that are missing. */
function deepFit(value: unknown, schema: JsonSchema): number {
  const { type, items, properties } = schema;
  // Only 1.0 writes codes as text, which outweighs a stray key from a draft.
  if (type === 'integer' && typeof value === 'string') return -1000;
  if (items && Array.isArray(value))
    return value.slice(0, 10).reduce((sum, item) => sum + deepFit(item, items), 0);
  if (!properties || !isObject(value)) return 0;
  const members = new Map(entriesOf(value).map(([key, member]) => [key.toLowerCase(), member]));
  const known = Object.entries(properties).filter(([name]) => members.has(name.toLowerCase()));
  const fit = known.reduce(
    (sum, [name, field]) => sum + 1 + deepFit(members.get(name.toLowerCase()), field),
    0,
  );
  return fit - missing([...members.keys()], schema);
}

/** The same on the top level, which tells the app. There a draft's `additionalInfo` counts for 1.0 too. */
function topFit(keys: string[], schema: JsonSchema): number {
  const names = Object.keys(schema.properties ?? {}).map((name) => name.toLowerCase());
  const stem = (name: string): string => name.replace(/^additionalinformation$/, 'additionalinfo');
  const known = names.filter((name) => keys.some((key) => stem(key) === stem(name))).length;
  return known === 0 ? Number.NEGATIVE_INFINITY : 2 * known - missing(keys, schema);
}

function best(kinds: Message[], fit: (schema: JsonSchema) => number): Message[] {
  const fits = kinds.map((kind) => fit(schemaOf(kind)));
  const highest = Math.max(...fits);
  return Number.isFinite(highest) ? kinds.filter((_, index) => fits[index] === highest) : [];
}

/**
 * The kinds that a bare message fits best, in their given order. No value speaks for a draft:
 * a faulty 1.0 message must not pass because a looser draft would accept it.
 */
export function recognise(value: JsonObject, kinds: Message[]): Message[] {
  if (kinds.length === 1) return kinds;
  const keys = Object.keys(value).map((key) => key.toLowerCase());
  return best(
    best(kinds, (schema) => topFit(keys, schema)),
    (schema) => deepFit(value, schema),
  );
}
