import { createHash, createHmac } from 'node:crypto';
import { sortedJson } from '@ucri2/common/internal';
import type { Context } from 'hono';
import { Problem } from '../problem.js';
import { jsonOf } from '../read/body.js';
import { keyIn, spellingsOf } from '../read/idempotency-key.js';
import { type Claim, type Made, takeKey, usesOfKeys } from '../store/keys.js';
import type { Env } from './env.js';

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

/** The key itself is not stored. So nobody who has only the tables can try out guesses at an erased body. */
function claimOf(key: string, path: string, body: string): Claim {
  return {
    key: createHash('sha256').update(`key ${key}`).digest('base64url'),
    request: createHmac('sha256', key).update(path).update(body).digest('base64url'),
  };
}

/**
 * Lets a request have its effect once. Each one is simply tried, and takes its key last. A repeat is then refused,
 * by the room or by the key, and rolled back. Only a refusal looks the key up, so a first request costs one statement more.
 */
export async function once(context: Context<Env>, { perform, recall }: Repeatable): Promise<object> {
  const { req } = context;
  const { store } = context.var.service;
  const header = req.header('idempotency-key') ?? '';
  const key = keyIn(header);
  const body = await jsonOf(req);
  const text = sortedJson(body);
  const claim = claimOf(key, req.path, text);
  const claims = spellingsOf(key, header).map((spelling) => claimOf(spelling, req.path, text));

  const withKey: WithKey = (make, madeOf) =>
    store.transact(async (sql) => {
      const value = await make();
      if (!(await takeKey(sql, claim, claims, madeOf(value)))) throw reused();
      return value;
    });

  try {
    return await perform(body, withKey);
  } catch (error) {
    const uses = error instanceof Problem ? await usesOfKeys(store.sql, claims) : [];
    if (uses.length === 0) throw error;
    const [earlier] = claims.flatMap(({ request }) => uses.filter((use) => use.request === request));
    if (!earlier) throw reused();
    const reply = earlier.made === undefined ? undefined : await recall(body, earlier.made);
    if (!reply)
      throw new Problem(
        'gone',
        'This request has been carried out, and what it made has since been deleted.',
      );
    context.header('idempotent-replayed', 'true');
    return reply;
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
