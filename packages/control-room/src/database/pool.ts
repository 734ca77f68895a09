import { pause } from '@ucri2/client/internal/connection';
import { asDatabaseError } from '../errors.js';
import { checkOut } from './checkout.js';
import { type PoolContext, PooledConnection } from './connection.js';
import { type Database, type Limits, type PgPool, USUAL_LIMITS } from './database.js';
import { sharedListener } from './notifications.js';
import type { Pool } from './pg.js';
import { PreparedStatements } from './prepared.js';
import { SINGLE_STATEMENT_MS } from './session.js';
import { Watchdog } from './watchdog.js';

type Work<T> = (connection: PooledConnection) => Promise<T>;

const SINGLE_LIMITS: Limits = { ...USUAL_LIMITS, lockMs: SINGLE_STATEMENT_MS, stepMs: SINGLE_STATEMENT_MS };
const SMALL_POOL_PAUSE_MS = 15_000;

/** Without `limits`, the work gets a transaction only if the user's settings call for one. */
async function onConnection<T>(
  context: PoolContext,
  limits: Limits | undefined,
  work: Work<T>,
  isRetry = false,
): Promise<T> {
  const connection = new PooledConnection(await checkOut(context.pool), context);
  let hasStarted = false;
  try {
    const { hasUsualSettings } = await connection.readSession();
    const isTransaction = limits !== undefined || !hasUsualSettings;
    if (isTransaction) await connection.begin(limits ?? SINGLE_LIMITS);
    hasStarted = true;
    const result = await work(connection);
    if (isTransaction) await connection.commit();
    return result;
  } catch (error) {
    await connection.rollBack();
    // The connection had died while it was idle. Nothing has been done on it, so a new one can do the work.
    const wasDead = connection.isLost && !hasStarted && !isRetry;
    // After a lost statement, none is prepared any more.
    if (!wasDead && !connection.hasLostStatement) throw error;
  } finally {
    connection.release();
  }
  return onConnection(context, limits, work, true);
}

function createDatabase(pool: Pool): Database {
  const connections = pool.options?.max ?? 10;
  const context = { pool, prepared: new PreparedStatements(), watchdog: new Watchdog(pool) };

  function alone(method: 'query' | 'queryPrepared'): Database['query'] {
    return (text, params) =>
      onConnection(context, undefined, (connection) => connection[method](text, params)).catch(
        (error: unknown) => Promise.reject(asDatabaseError(error)),
      );
  }

  // An idle connection that fails would end a process that has no listener, also one that never calls `run`.
  const watchers = new Set<{ onError: (error: Error) => void }>();
  pool.on('error', (error) => {
    for (const { onError } of watchers) onError(asDatabaseError(error));
  });

  return {
    connections,
    query: alone('query'),
    queryPrepared: alone('queryPrepared'),
    transaction: (limits, work) => onConnection(context, limits, work),
    // A very small pool cannot spare a connection, and makes do with polling.
    listen:
      connections < 3
        ? (_channel, _onPayload, signal) => pause(SMALL_POOL_PAUSE_MS, signal)
        : sharedListener(context),
    watch(onError) {
      const watcher = { onError };
      watchers.add(watcher);
      return () => watchers.delete(watcher);
    },
  };
}

const databases = new WeakMap<PgPool, Database>();

/** All rooms on one pool share what this gives. */
export function poolDatabase(pool: PgPool): Database {
  const database = databases.get(pool) ?? createDatabase(pool as unknown as Pool);
  databases.set(pool, database);
  return database;
}
