import { createHash } from 'node:crypto';
import { compareText } from '../../packages/common/src/json/compare-text.js';
import { sortedJson } from '../../packages/common/src/json/json-value.js';

/** A schema cut down to what decides a verdict, in one spelling. */
export interface Constraints {
  properties?: Record<string, Constraints>;
  items?: Constraints;
  required?: string[];
  [keyword: string]: unknown;
}

const ANNOTATIONS = new Set(
  '$schema $id $defs $comment definitions title description examples example default deprecated'.split(' '),
);

/** Keyword values that constrain nothing. */
const NEUTRAL: Record<string, string> = {
  required: '[]',
  properties: '{}',
  additionalProperties: 'true',
  unevaluatedProperties: 'true',
  minItems: '0',
  minLength: '0',
  minProperties: '0',
};

/** Upstream's OID pattern backtracks exponentially. Ours accepts the same strings. */
export const OID_PATTERNS = { upstream: '^([0-9]+\\.?)+$', linear: '^[0-9]+(?:\\.[0-9]+)*\\.?$' };

function sorted<T>(list: T[]): T[] {
  return [...new Map(list.map((each) => [sortedJson(each), each]))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, each]) => each);
}

function resolve(reference: string, root: unknown): unknown {
  if (!reference.startsWith('#')) throw new Error(`Cannot follow the reference ${reference} to another file`);
  const target = reference
    .split('/')
    .slice(1)
    .map((token) => decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce((node, token) => (node as Constraints | undefined)?.[token], root);
  if (target === undefined) throw new Error(`The reference ${reference} leads nowhere`);
  return target;
}

function mergeProperties(a: Constraints, b: Constraints): Record<string, Constraints> {
  const allows = (side: Constraints, name: string): boolean =>
    side.additionalProperties !== false || Object.hasOwn(side.properties ?? {}, name);
  const names = Object.keys({ ...a.properties, ...b.properties }).filter(
    (name) => allows(a, name) && allows(b, name),
  );
  return Object.fromEntries(
    names.map((name) => [name, merge(a.properties?.[name] ?? {}, b.properties?.[name] ?? {})]),
  );
}

/** What holds where both hold. */
function merge(a: Constraints, b: Constraints): Constraints {
  const merged = { ...a, ...b };
  for (const keyword of Object.keys(a).filter(
    (key) => key in b && sortedJson(a[key]) !== sortedJson(b[key]),
  )) {
    const both = [a[keyword], b[keyword]];
    if (keyword === 'required') merged.required = sorted(both.flat() as string[]);
    else if (keyword === 'items') merged.items = merge(a.items ?? {}, b.items ?? {});
    else if (keyword.startsWith('min')) merged[keyword] = Math.max(...(both as number[]));
    else if (keyword.startsWith('max')) merged[keyword] = Math.min(...(both as number[]));
    else merged[keyword] = { both: sorted(both) };
  }
  if (merged.properties) merged.properties = mergeProperties(a, b);
  return merged;
}

function tidy(constraints: Constraints): Constraints {
  const { unevaluatedProperties, ...tidied } = constraints;
  if (unevaluatedProperties !== undefined) tidied.additionalProperties ??= unevaluatedProperties;
  if (tidied.properties && (tidied.additionalProperties ?? true) === true) {
    const constrained = Object.entries(tidied.properties).filter(
      ([, field]) => Object.keys(field).length > 0,
    );
    tidied.properties = Object.fromEntries(constrained);
  }
  return Object.fromEntries(
    Object.entries(tidied).filter(([key, value]) => NEUTRAL[key] !== JSON.stringify(value)),
  );
}

/** Inlines references and drops annotations and order. A keyword that it does not know is kept, to be compared. */
export function normalise(schema: unknown, root: unknown = schema, trail: string[] = []): Constraints {
  if (typeof schema === 'boolean') return schema ? {} : { not: {} };
  const inner = (node: unknown): Constraints => normalise(node, root, trail);
  const own: Constraints = {};
  const parts: Constraints[] = [];

  for (const [keyword, value] of Object.entries(schema as Constraints)) {
    if (ANNOTATIONS.has(keyword)) continue;
    if (keyword === '$ref') {
      const reference = value as string;
      if (trail.includes(reference)) throw new Error(`The reference ${reference} is recursive`);
      parts.push(normalise(resolve(reference, root), root, [...trail, reference]));
    } else if (keyword === 'allOf') parts.push(...(value as unknown[]).map(inner));
    else if (keyword === 'anyOf' || keyword === 'oneOf')
      own[keyword] = sorted((value as unknown[]).map(inner));
    else if (keyword === 'items') own.items = inner(value);
    else if (keyword === 'properties') {
      own.properties = Object.fromEntries(
        Object.entries(value as object).map(([name, field]) => [name, inner(field)]),
      );
    } else if (keyword === 'const') parts.push({ enum: [value] });
    else if (keyword === 'pattern' && value === OID_PATTERNS.upstream) own.pattern = OID_PATTERNS.linear;
    else
      own[keyword] =
        ['required', 'enum', 'type'].includes(keyword) && Array.isArray(value) ? sorted(value) : value;
  }
  return tidy(parts.reduce(merge, own));
}

export function hashOf(constraints: Constraints): string {
  return createHash('sha256').update(sortedJson(constraints)).digest('hex');
}
