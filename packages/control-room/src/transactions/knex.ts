import { check } from '../arguments.js';
import type { Queryable } from '../database/database.js';
import { beneath } from './adapter.js';

/** Lets a call of the room join the `trx` of `knex.transaction`, on the client `pg`. */
export function fromKnex(transaction: {
  client: { acquireConnection(): unknown };
  isCompleted(): boolean;
}): Queryable {
  check(typeof transaction?.isCompleted === 'function', 'fromKnex needs the trx of knex.transaction');
  return beneath(
    transaction,
    () => transaction.client.acquireConnection(),
    () => transaction.isCompleted(),
  );
}
