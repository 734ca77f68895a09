import type { EventEmitter } from 'node:events';
import { pause } from '@ucri2/client/internal/connection';
import { DatabaseError } from '../errors.js';
import { Connection, connect, wrapped } from './connection.js';
import type { Database, PgPool } from './database.js';
import { PreparedStatements } from './prepared.js';

const PING_MS = 15_000;

export function poolDatabase(pool: PgPool): Database {
  const connections = (pool as { options?: { max?: number } }).options?.max ?? 10;
  const events = pool as unknown as EventEmitter;

  const prepared = new PreparedStatements();

  async function using<T>(stepMs: number, work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = new Connection(await connect(pool), stepMs, prepared);
    try {
      return await work(connection);
    } catch (error) {
      // The work has been rolled back, and no statement is prepared from now on.
      if (!connection.hasLostStatement) throw error;
    } finally {
      connection.release();
    }
    return using(stepMs, work);
  }

  function alone(method: 'query' | 'queryPrepared'): Database['query'] {
    return (sql, params) =>
      using(0, (connection) =>
        connection[method](sql, params).catch((error: unknown) => {
          connection.discard();
          return wrapped(error);
        }),
      );
  }

  return {
    connections,
    query: alone('query'),
    queryPrepared: alone('queryPrepared'),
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
