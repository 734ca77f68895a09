import type { EventEmitter } from 'node:events';
import { DatabaseError } from '../errors.js';
import { pause, withinLimit } from '../waiting.js';
import type { Database, PgPool, Queryable } from './database.js';

interface PgClient extends Queryable, EventEmitter {
  release(destroy?: boolean): void;
}

// On top of the server's own limit. A connection that the network has swallowed never answers.
const SILENCE_MS = 10_000;
const ROLLBACK_MS = 1000;
const PING_MS = 15_000;

const silence = (): DatabaseError => new DatabaseError({ code: 'ETIMEDOUT' });
const ignore = (): void => {};

function wrapped(error: unknown): never {
  throw error instanceof DatabaseError ? error : new DatabaseError(error);
}

/** A connection from the pool. One on which anything is in doubt is closed, not handed to the next user. */
class Connection implements Queryable {
  readonly client: PgClient;
  private readonly limitMs: number;
  private isInDoubt = false;

  constructor(client: PgClient, stepMs: number) {
    // Without a listener, an error between two queries would end the process. The next query reports it.
    this.client = client.on('error', ignore);
    this.limitMs = stepMs + SILENCE_MS;
  }

  query(sql: string, params?: unknown[], limitMs: number = this.limitMs): Promise<{ rows: unknown[] }> {
    return withinLimit(this.client.query(sql, params), limitMs, () => {
      this.isInDoubt = true;
      return silence();
    });
  }

  async rollBack(): Promise<void> {
    await this.query('rollback', undefined, ROLLBACK_MS).catch(() => this.discard());
  }

  discard(): void {
    this.isInDoubt = true;
  }

  release(): void {
    if (!this.isInDoubt) this.client.off('error', ignore);
    this.client.release(this.isInDoubt);
  }
}

export function poolDatabase(pool: PgPool): Database {
  const connections = (pool as { options?: { max?: number } }).options?.max ?? 10;
  const events = pool as unknown as EventEmitter;

  async function using<T>(stepMs: number, work: (connection: Connection) => Promise<T>): Promise<T> {
    const connecting = pool.connect() as Promise<PgClient>;
    const client = await withinLimit(connecting, SILENCE_MS, () => {
      connecting.then((late) => late.release(), ignore);
      return silence();
    }).catch(wrapped);
    const connection = new Connection(client, stepMs);
    try {
      return await work(connection);
    } finally {
      connection.release();
    }
  }

  return {
    connections,
    query: (sql, params) =>
      using(0, (connection) =>
        connection.query(sql, params).catch((error: unknown) => {
          connection.discard();
          return wrapped(error);
        }),
      ),
    transaction: ({ lockMs, stepMs, idleMs }, work) =>
      using(stepMs, async (connection) => {
        // The locks rely on each statement seeing what was committed before it, whatever the server's default.
        const begin = `begin isolation level read committed;
          set local lock_timeout = ${lockMs};
          set local statement_timeout = ${stepMs};
          set local idle_in_transaction_session_timeout = ${idleMs}`;
        try {
          await connection.query(begin).catch(wrapped);
          const result = await work(connection);
          await connection.query('commit').catch(wrapped);
          return result;
        } catch (error) {
          await connection.rollBack();
          throw error;
        }
      }),
    async listen(channel, onPayload, signal) {
      // A very small pool cannot spare a connection, and makes do with polling.
      if (connections < 3) return pause(PING_MS, signal);
      return using(0, async (connection) => {
        // It would go on listening in the pool.
        connection.discard();
        const lost = new AbortController();
        connection.client.on('notification', ({ payload }) => onPayload(payload));
        connection.client.on('error', () => lost.abort());
        const ended = AbortSignal.any([signal, lost.signal]);
        while (!signal.aborted) {
          // Saying it again also shows whether the connection still works.
          await connection.query(`listen "${channel}"`).catch(wrapped);
          await pause(PING_MS, ended);
        }
      });
    },
    watch(onError) {
      const listener = (error: unknown): void => onError(new DatabaseError(error));
      events.on('error', listener);
      return () => events.off('error', listener);
    },
  };
}
