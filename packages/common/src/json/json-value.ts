import { MAX_BYTES, MAX_DEPTH } from '../issue/limits.js';

export type JsonObject = Record<string, unknown>;

/** Within `for … in`, V8 answers this for free, which it does not for `Object.hasOwn`. */
export function hasOwnKey(object: object, key: string): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: see above
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `JSON.stringify` writes the value as an object of its own fields, unlike a Date or a Map. */
export function isObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object) return true;
  return tagOf(value) === 'Object' && typeof (value as JsonObject).toJSON !== 'function';
}

/** The entries that `JSON.stringify` would write. */
export function entriesOf(object: JsonObject): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

type JsonFault = 'wrong-type' | 'too-deep' | 'too-large';

/** What keeps a value that no schema describes from being JSON. `depth` containers enclose it. */
export function jsonFault(root: unknown, depth: number): JsonFault | undefined {
  // Shared references let a small value stand for a huge text, in which each member takes two bytes or more.
  let budget = MAX_BYTES / 2;

  function visit(value: unknown, level: number): JsonFault | undefined {
    if (budget-- === 0) return 'too-large';
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
    if (typeof value === 'number') return Number.isFinite(value) ? undefined : 'wrong-type';
    const isList = Array.isArray(value);
    if (!isList && !isObject(value)) return 'wrong-type';
    if (level >= MAX_DEPTH) return 'too-deep';
    for (const member of isList ? value : Object.values(value)) {
      const fault = (isList || member !== undefined) && visit(member, level + 1);
      if (fault) return fault;
    }
    return undefined;
  }

  return visit(root, depth);
}

/** JSON text with sorted keys: equal for equal values, however a database has reordered them. */
export function sortedJson(value: unknown): string {
  return JSON.stringify(value, (_, member: unknown) =>
    isObject(member) ? Object.fromEntries(entriesOf(member).sort(([a], [b]) => (a < b ? -1 : 1))) : member,
  );
}

/** A deep copy of a JSON value, without `undefined` fields. */
export function copyJson<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyJson) as T;
  const copy: JsonObject = {};
  for (const key in value) {
    const member = value[key];
    if (member !== undefined && hasOwnKey(value, key)) setField(copy, key, copyJson(member));
  }
  return copy as T;
}

/** An assignment to the key `__proto__` would set the prototype instead. */
export function setField(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, configurable: true, writable: true });
}
