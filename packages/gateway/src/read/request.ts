import { defineReadableBlock, isObject } from '@ucri2/common/internal';
import type { HonoRequest } from 'hono';
import type { Static } from 'typebox';
import type * as definitions from '../definitions/requests.js';
import { REQUEST_SCHEMAS } from '../generated.js';
import { Problem, problemWith } from '../problem.js';

type Name = keyof typeof definitions;
export type Read<N extends Name> = Static<(typeof definitions)[N]>;

const READERS = new Map(
  Object.entries(REQUEST_SCHEMAS).map(([name, schema]) => [name, defineReadableBlock(schema).read]),
);

function readAs<N extends Name>(
  name: N,
  value: object,
  code: 'invalid-request' | 'invalid-parameter',
): Read<N> {
  const result = READERS.get(name)?.(value);
  if (!result) throw new TypeError(`There is no definition ${name}`);
  if (!result.ok) throw problemWith(code, 'The request', result.issues);
  return result.value as Read<N>;
}

/** Reads the request's own members as tolerantly as a message's: `null` is absent, and `"60"` is 60. */
export function readBody<N extends Name>(name: N, body: unknown): Read<N> {
  if (!isObject(body)) throw new Problem('invalid-request', 'The body must be a JSON object.');
  return readAs(name, body, 'invalid-request');
}

/** An empty filter is refused, since without it the list would show every incident. */
export function readQuery<N extends Name>(name: N, request: HonoRequest): Read<N> {
  const { searchParams } = new URL(request.url);
  const query = readAs(name, Object.fromEntries(searchParams), 'invalid-parameter');
  for (const key of new Set(searchParams.keys())) {
    const [value, second] = searchParams.getAll(key);
    if (second === undefined && value?.trim()) continue;
    // The reader has refused any key that is not one of our own.
    throw new Problem('invalid-parameter', `${key} must be given once, and with a value.`);
  }
  return query;
}
