import { check } from '../arguments.js';
import type { Queryable } from '../database/database.js';
import { beneath } from './adapter.js';

/**
 * Lets a call of the room join the `tx` of Drizzle's `db.transaction`, on node-postgres or PGlite.
 * Use it only within that callback: Drizzle cannot tell that a transaction has ended.
 */
export function fromDrizzle(transaction: {
  readonly _: { readonly session: object };
  rollback(): never;
}): Queryable {
  const isTransaction = typeof transaction?.rollback === 'function' && transaction._?.session;
  check(isTransaction, 'fromDrizzle needs the tx of db.transaction');
  const { client } = transaction._.session as { client?: unknown };
  return beneath(
    transaction,
    () => client,
    () => false,
  );
}
