import { type Definition, fieldsOf, marksOf, typeNameOf } from './definition.js';

/** Gives the expression by which generated code reaches the function of a mark, such as advice. */
export type AdviceResolver = (name: string) => string;

const GENERATOR_MARKS = ['label', 'display', 'typeName', 'summary', 'schemaId', 'sentBy'];

function literal(entries: [string, string][]): string {
  return `{ ${entries.map(([key, value]) => `${JSON.stringify(key)}: ${value}`).join(', ')} }`;
}

function plainEntries(object: object): [string, string][] {
  return Object.entries(object).map(([key, value]) => [
    key,
    typeof value === 'number' ? String(value) : JSON.stringify(value),
  ]);
}

function marksEntry(node: Definition, resolve: AdviceResolver): [string, string][] {
  const { advice, respell, ...marks } = marksOf(node);
  const entries = plainEntries(marks).filter(([key]) => !GENERATOR_MARKS.includes(key));
  if (respell) entries.push(['respell', resolve(respell.name)]);
  if (advice?.length) entries.push(['advice', `[${advice.map(({ name }) => resolve(name)).join(', ')}]`]);
  return entries.length > 0 ? [['marks', literal(entries)]] : [];
}

function shapeLiteral(node: Definition, resolve: AdviceResolver): string {
  const { description: _, properties, items, type, additionalProperties, ...others } = node;
  // A fixed order of keys compresses better.
  const keywords = { type, ...(additionalProperties === false && { additionalProperties }), ...others };
  const member = (inner: Definition): string =>
    inner.type === 'object' ? `shapeOf${typeNameOf(inner)}` : shapeLiteral(inner, resolve);
  const entries = [...plainEntries(keywords), ...marksEntry(node, resolve)];
  if (properties) entries.unshift(['guard', `is${typeNameOf(node)}`]);
  if (items) entries.push(['items', member(items)]);
  if (properties)
    entries.push(['properties', literal(fieldsOf(node).map(([name, field]) => [name, member(field)]))]);
  return literal(entries);
}

/** The constant that the walker follows: keywords and marks, without prose. */
export function emitShape(object: Definition, resolve: AdviceResolver): string {
  return `const shapeOf${typeNameOf(object)}: runtime.MarkedSchema = ${shapeLiteral(object, resolve)};`;
}
