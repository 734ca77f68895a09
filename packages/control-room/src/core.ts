import type { UcrmClient } from '@ucri2/client';
import type { Send } from '@ucri2/client/internal/connection';
import type { KnownApp } from './apps.js';
import { isPglite } from './database/connect.js';
import { type Database, type Limits, type Queryable, USUAL_LIMITS } from './database/database.js';
import { handlerTransaction, inTurn, lend, type Transaction } from './database/joining.js';
import { checkTransaction, connectionOf, NOT_A_TRANSACTION } from './database/users-transaction.js';
import type { DatabaseError } from './errors.js';
import { requireTransaction, type Sql, sqlOn } from './store/sql.js';

/** What all parts of a control room share. */
export interface Core {
  oid: string;
  apps: KnownApp[];
  client: UcrmClient;
  /** Makes one attempt to send, since the outbox decides on the next. */
  sendOnce: Send;
  /** What the two clients sign with. */
  privateKey: CryptoKey | undefined;
  /** The first wait after a failure. */
  retryDelayMs: number;
  /** In seconds: the `timeout` of replies and texts. */
  confirmWithin: number;
  /** In seconds: when a peer's opening without an answer raises an alarm, if ever. */
  remindAfter: number | undefined;
  /** The pool or PGlite, as the user has given it. */
  owner: object;
  database: Database;
  schema: string;
  /** Called each time that the broker has taken a message from this instance. */
  onSent?: () => void;
}

export type Work<T> = (sql: Sql) => Promise<T>;

/** Runs each statement on its own. */
export function statements({ database, schema }: Core): Sql {
  return sqlOn(database, schema);
}

export function transact<T>(
  { database, schema }: Core,
  work: Work<T>,
  limits: Limits = USUAL_LIMITS,
): Promise<T> {
  return database.transaction(limits, (connection) => work(sqlOn(connection, schema)));
}

async function inUsersTransaction<T>(core: Core, transaction: Queryable, work: Work<T>): Promise<T> {
  checkTransaction(transaction);
  return inTurn(transaction, async () => {
    const sql = sqlOn(connectionOf(transaction), core.schema);
    await requireTransaction(sql).catch((error: DatabaseError) => {
      // An ended transaction of PGlite refuses without a code. With `pg`, no code means a lost connection.
      const hasEnded = error.code === '25P01' || (error.code === undefined && isPglite(core.owner));
      throw hasEnded ? new TypeError(NOT_A_TRANSACTION) : error;
    });
    return work(sql);
  });
}

/**
 * Runs a user's call in the transaction that it names, or in that of the handler that makes it, or in its own.
 * The user may catch an error and commit, so `work` must do all its checks before its first write.
 */
export function write<T>(core: Core, transaction: Queryable | undefined, work: Work<T>): Promise<T> {
  if (transaction !== undefined) return inUsersTransaction(core, transaction, work);
  const handler = handlerTransaction(core.owner);
  return handler
    ? inTurn(handler, () => work(sqlOn(connectionOf(handler), core.schema)))
    : transact(core, work);
}

/** Lends a transaction to a user's work. Within a handler, or another such work, it is that one's. */
export async function lendTransaction<T>(
  core: Core,
  work: (transaction: Transaction) => T | Promise<T>,
): Promise<T> {
  const outer = handlerTransaction(core.owner);
  if (outer) return work(outer);
  return core.database.transaction(USUAL_LIMITS, async (connection) => {
    const lent = lend(core.owner, connection);
    let result: T | undefined;
    await lent
      .run(async (transaction) => {
        result = await work(transaction);
      })
      .finally(lent.end);
    return result as T;
  });
}

/** Runs a user's query. Within a handler it sees what that has written. */
export function read<T>(core: Core, work: Work<T>): Promise<T> {
  return handlerTransaction(core.owner) ? write(core, undefined, work) : work(statements(core));
}
