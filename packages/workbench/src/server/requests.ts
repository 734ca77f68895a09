import { isObject, type JsonObject, parse, valueOrThrow } from '@ucri2/common/internal';
import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';

export async function bodyOf({ req }: Context): Promise<JsonObject> {
  const body = valueOrThrow(parse(await req.text()));
  if (!isObject(body)) throw new HTTPException(400, { message: 'The body must be an object.' });
  return body;
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new HTTPException(404, { message: `There is no such ${what}.` });
  return value;
}
