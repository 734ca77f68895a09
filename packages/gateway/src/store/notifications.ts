import { once } from 'node:events';
import { pause } from '@ucri2/client/internal/connection';
import { type ControlRoomOptions, DatabaseError } from '@ucri2/control-room';
import type { Pool, QueryConfig } from 'pg';
import { CHANNEL } from './tables.js';

type Database = ControlRoomOptions['database'];
type OnPayload = (payload: string | undefined) => void;

const PING_MS = 15_000;
/** The room takes one connection to listen too. A smaller pool cannot spare a second, and makes do with polling. */
const SMALLEST_POOL = 6;

async function listenOnPool(pool: Pool, onPayload: OnPayload, signal: AbortSignal): Promise<void> {
  if ((pool.options.max ?? 10) < SMALLEST_POOL) return pause(PING_MS, signal);
  const client = await pool.connect();
  const ended = new AbortController();
  const end = (): void => ended.abort();
  client.on('notification', ({ payload }) => onPayload(payload)).on('error', end);
  signal.addEventListener('abort', end);
  try {
    while (!signal.aborted) {
      // Saying it again shows whether the connection still works.
      await client.query({ text: `listen ${CHANNEL}`, query_timeout: PING_MS } as QueryConfig);
      await pause(PING_MS, ended.signal);
    }
  } finally {
    signal.removeEventListener('abort', end);
    // It would go on listening in the pool.
    client.release(true);
  }
}

/** Passes on the schema of each new event. If it ends before `signal` aborts, call it again. */
export async function listenForEvents(
  database: Database,
  onPayload: OnPayload,
  signal: AbortSignal,
): Promise<void> {
  try {
    if (!('listen' in database)) return await listenOnPool(database as Pool, onPayload, signal);
    const stop = await database.listen(CHANNEL, onPayload);
    if (!signal.aborted) await once(signal, 'abort');
    await stop();
  } catch (error) {
    throw new DatabaseError(error);
  }
}
