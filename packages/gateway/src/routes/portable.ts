// A peer's message may hold what a common JSON library refuses. Its reader would then stop at that event for good.
import type { MiddlewareHandler } from 'hono';

/** Both of .NET's libraries stop at 64 levels. A message alone may have that many, in an extension. */
const DEEPEST = 60;
const HALF_A_PAIR = /\p{Surrogate}/gu;

/** The value with U+FFFD for half a surrogate pair, and with JSON text for what lies too deep. */
export function portable(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') return value.replace(HALF_A_PAIR, '\ufffd');
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= DEEPEST) return JSON.stringify(value);
  if (Array.isArray(value)) return value.map((each) => portable(each, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [portable(name), portable(each, depth + 1)]),
  );
}

/** Makes every route's `json` portable. */
export const portableReplies: MiddlewareHandler = (context, next) => {
  const json = context.json as (value: unknown, ...more: unknown[]) => never;
  context.json = (value: unknown, ...more: unknown[]) => json(portable(value), ...more);
  return next();
};
