import { AsyncLocalStorage } from 'node:async_hooks';
import { EndedTransactionError } from '../errors.js';
import type { Queryable, RoomConnection } from './database.js';

/** The transaction in which an event is handled. What you write through it happens exactly once. */
export interface Transaction {
  /** Gives what the driver's own `query` gives. It rejects once the transaction has ended. */
  query<Row = Record<string, unknown>>(sql: string, params?: unknown[]): Promise<{ rows: Row[] }>;
}

const turns = new WeakMap<Queryable, Promise<unknown>>();

/** Runs `work` after all earlier work on this transaction, whose locks do not keep its own calls apart. */
export function inTurn<T>(transaction: Queryable, work: () => Promise<T>): Promise<T> {
  const result = Promise.resolve(turns.get(transaction)).then(work);
  turns.set(
    transaction,
    result.catch(() => {}),
  );
  return result;
}

// Node slows down a little for each of these, so all rooms share one.
const handling = new AsyncLocalStorage<{ owner: object; transaction: Transaction; isOpen(): boolean }>();

/** The transaction of the handler from which this is called, if that is still running on this database. */
export function handlerTransaction(owner: object): Transaction | undefined {
  const handler = handling.getStore();
  return handler?.owner === owner && handler.isOpen() ? handler.transaction : undefined;
}

const lentConnections = new WeakMap<Queryable, RoomConnection>();

/** If this is a handler's transaction, the same for the room's own statements. */
export function lentConnection(transaction: Queryable): RoomConnection | undefined {
  return lentConnections.get(transaction);
}

/** A transaction of the room, while a user's function works in it. */
export interface LentTransaction {
  /** Calls the handler, and waits also for the room calls that it has begun and not awaited. */
  run(handler: (transaction: Transaction) => unknown): Promise<void>;
  /** From now on the connection belongs to someone else, so every query is refused. */
  end(): void;
}

export function lend(owner: object, connection: RoomConnection): LentTransaction {
  let isOpen = true;
  function whileOpen(query: Queryable['query']): Queryable['query'] {
    return async (sql, params) => {
      if (!isOpen)
        throw new EndedTransactionError('This transaction has ended. Await your queries within onEvent.');
      return query.call(connection, sql, params);
    };
  }
  const { query, queryPrepared = query, queryAsUser = query } = connection;
  const transaction = { query: whileOpen(queryAsUser) } as Transaction;
  lentConnections.set(transaction, { query: whileOpen(query), queryPrepared: whileOpen(queryPrepared) });

  return {
    async run(handler) {
      await handling.run({ owner, transaction, isOpen: () => isOpen }, handler, transaction);
      for (let last: unknown; last !== turns.get(transaction); await last) last = turns.get(transaction);
      isOpen = false;
    },
    end() {
      isOpen = false;
    },
  };
}
