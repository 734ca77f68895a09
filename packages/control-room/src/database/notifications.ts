import { pause } from '@ucri2/client/internal/connection';
import { checkOut } from './checkout.js';
import { type PoolContext, PooledConnection } from './connection.js';
import type { Database } from './database.js';

const PING_MS = 5000;

interface Subscriber {
  channel: string;
  onPayload(payload: string): void;
}

/** Lets all rooms of a pool listen on one connection. With one each, ten rooms would fill a default pool. */
export function sharedListener(context: PoolContext): Database['listen'] {
  const subscribers = new Set<Subscriber>();
  let serving: Promise<void> | undefined;
  let wakeup = new AbortController();

  async function serve(): Promise<void> {
    const connection = new PooledConnection(await checkOut(context.pool), context);
    // It would go on listening in the pool.
    connection.discard();
    connection.client.on('error', () => wakeup.abort());
    connection.client.on('notification', ({ channel, payload }) => {
      for (const each of subscribers) if (each.channel === channel) each.onPayload(payload);
    });
    try {
      await connection.readSession();
      while (subscribers.size > 0) {
        wakeup = new AbortController();
        // Saying it again also shows whether the connection still works.
        await connection.control([...subscribers].map(({ channel }) => `listen "${channel}"`).join(';'));
        await pause(PING_MS, wakeup.signal);
      }
    } finally {
      connection.release();
    }
  }

  return (channel, onPayload, signal) =>
    new Promise((resolve, reject) => {
      if (signal.aborted) return resolve();
      const subscriber = { channel, onPayload };
      function leave(): void {
        signal.removeEventListener('abort', leave);
        if (subscribers.delete(subscriber)) wakeup.abort();
        resolve();
      }
      signal.addEventListener('abort', leave);
      subscribers.add(subscriber);
      wakeup.abort();
      serving ??= serve().finally(() => {
        serving = undefined;
      });
      serving.catch(reject).finally(leave);
    });
}
