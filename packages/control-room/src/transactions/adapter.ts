import { hasMethods } from '../database/connect.js';
import type { Queryable } from '../database/database.js';
import { connectionOf } from '../database/users-transaction.js';
import { EndedTransactionError } from '../errors.js';

const adapters = new WeakMap<object, Queryable>();

/** One adapter for each transaction, since the room keeps its calls apart by the object that they name. */
export function adapterOf(transaction: object, query: Queryable['query']): Queryable {
  const adapter = adapters.get(transaction) ?? { query };
  adapters.set(transaction, adapter);
  return adapter;
}

/**
 * Runs the room's statements on the driver's connection beneath an ORM. So no plugin changes their results, and
 * their parameters, which hold patient data, reach neither the ORM's log nor its errors.
 */
export function beneath(transaction: object, connect: () => unknown, hasEnded: () => boolean): Queryable {
  return adapterOf(transaction, async (text, params) => {
    // By now the connection may be in someone else's transaction.
    if (hasEnded()) throw new EndedTransactionError('transaction has ended');
    const driver = await connect();
    if (!hasMethods(driver, 'query', 'escapeLiteral') && !hasMethods(driver, 'query', 'exec'))
      throw new EndedTransactionError('transaction must be on the driver pg, or on PGlite');
    return connectionOf(driver as Queryable).query(text, params);
  });
}
