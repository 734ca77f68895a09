import { hasMethods, isPglite, isPool } from './connect.js';
import type { Queryable, RoomConnection } from './database.js';
import { lentConnection } from './joining.js';
import { type PgClient, unparsed } from './pg.js';
import { pgliteConnection } from './pglite.js';

export const NOT_A_TRANSACTION =
  'transaction must be a pg client after BEGIN, a PGlite transaction, or what an adapter of @ucri2/control-room/transactions gives';

/** The adapter that an ORM's object needs. */
function adapterFor(given: unknown): string | undefined {
  if (hasMethods(given, 'raw', 'queryBuilder')) return 'fromKnex';
  if (hasMethods(given, 'selectFrom', 'executeQuery')) return 'fromKysely';
  if (hasMethods(given, 'selectDistinctOn', 'execute')) return 'fromDrizzle';
  const isTypeOrm =
    hasMethods(given, 'query', 'getRepository') || hasMethods(given, 'query', 'startTransaction', 'hasTable');
  return isTypeOrm ? 'fromTypeOrm' : undefined;
}

export function checkTransaction(given: unknown): void {
  const adapter = adapterFor(given);
  if (adapter) {
    throw new TypeError(
      `transaction must be wrapped: pass ${adapter}(transaction), from @ucri2/control-room/transactions`,
    );
  }
  if (!hasMethods(given, 'query') || isPool(given) || isPglite(given)) throw new TypeError(NOT_A_TRANSACTION);
}

/** The user's transaction for the room's own statements, which none of the user's parsers may touch. */
export function connectionOf(transaction: Queryable): RoomConnection {
  if (hasMethods(transaction, 'getTypeParser', 'escapeLiteral')) {
    const client = transaction as unknown as PgClient;
    return { query: (text, params) => client.query(unparsed(text), params) };
  }
  if (hasMethods(transaction, 'exec', 'sql', 'rollback')) return pgliteConnection(transaction);
  return lentConnection(transaction) ?? transaction;
}
