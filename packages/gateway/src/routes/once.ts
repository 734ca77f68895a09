import { createHash, createHmac } from 'node:crypto';
import { sortedJson } from '@ucri2/common/internal';
import type { HonoRequest } from 'hono';
import { Problem } from '../problem.js';
import { jsonOf } from '../read/body.js';
import { type Claim, type Made, takeKey, useOfKey } from '../store/keys.js';
import type { Store } from '../store/store.js';

/** Runs `make` in one transaction with the taking of the key. `madeOf` says what a repeat is to find. */
export type WithKey = <T>(make: () => Promise<T>, madeOf: (value: T) => Made) => Promise<T>;

interface Repeatable {
  /** Does the request, and gives its reply. All that it stores goes through `withKey`. */
  perform(body: unknown, withKey: WithKey): Promise<object>;
  /** The reply to a repeat, or nothing if what the first request has made is gone. */
  recall(body: unknown, madeId: string): Promise<object | undefined>;
}

function reused(): Problem {
  return new Problem('idempotency-key-reused', 'This Idempotency-Key belongs to another request.');
}

function keyOf(request: HonoRequest): string {
  const key = request.header('idempotency-key');
  if (key && key.length <= 255) return key;
  throw new Problem(
    'idempotency-key-missing',
    'This request needs the header Idempotency-Key, of up to 255 characters. Keep it when you repeat the request.',
  );
}

/** The key itself is not stored. So nobody who has only the tables can try out guesses at an erased body. */
function claimOf(key: string, request: HonoRequest, body: unknown): Claim {
  return {
    key: createHash('sha256').update(`key ${key}`).digest('base64url'),
    request: createHmac('sha256', key).update(request.path).update(sortedJson(body)).digest('base64url'),
  };
}

/**
 * Lets a request have its effect once. Each one is simply tried, and takes its key last. A repeat is then refused,
 * by the room or by the key, and rolled back. Only a refusal looks the key up, so a first request costs one statement more.
 */
export async function once(
  store: Store,
  request: HonoRequest,
  { perform, recall }: Repeatable,
): Promise<object> {
  const key = keyOf(request);
  const body = await jsonOf(request);
  const claim = claimOf(key, request, body);

  const withKey: WithKey = (make, madeOf) =>
    store.transact(async (sql) => {
      const value = await make();
      if (!(await takeKey(sql, claim, madeOf(value)))) throw reused();
      return value;
    });

  try {
    return await perform(body, withKey);
  } catch (error) {
    const earlier = error instanceof Problem ? await useOfKey(store.sql, claim) : undefined;
    if (!earlier) throw error;
    if (earlier.request !== claim.request) throw reused();
    const reply = earlier.made === null ? undefined : await recall(body, earlier.made);
    if (reply) return reply;
    throw new Problem('gone', 'This request has been carried out, and what it made has since been deleted.');
  }
}

/** A key stores no warnings, so a repeat is read again. It stays a success even if the apps have changed since. */
export function repairsAgain(read: () => object[]): object[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) return [];
    throw error;
  }
}
