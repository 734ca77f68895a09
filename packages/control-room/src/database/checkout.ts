import { asDatabaseError, timedOut } from '../errors.js';
import { withinLimit } from '../waiting.js';
import { ignore, type PgClient, type PgPoolClient, type Pool } from './pg.js';

const CHECKOUT_MS = 10_000;
const LOGIN_MS = 6000;
const LOOK_MS = 1000;

const loginsSeenAt = new WeakMap<PgClient, number>();

/**
 * By default a pool waits for ever for a login, and keeps its place taken. So a server that accepts connections
 * and stays silent would fill the pool for good. This ends the user's logins too, since they take the same places.
 */
function endSilentLogins(pool: Pool): void {
  const now = performance.now();
  for (const client of pool._clients?.filter(({ release }) => !release) ?? []) {
    const seenAt = loginsSeenAt.get(client) ?? now;
    loginsSeenAt.set(client, seenAt);
    if (now - seenAt >= LOGIN_MS) client.connection?.stream.destroy(timedOut('the login got no answer'));
  }
}

/** Takes a connection from the pool, or rejects with a `DatabaseError`. */
export async function checkOut(pool: Pool): Promise<PgPoolClient> {
  const connecting = pool.connect();
  const looking = setInterval(endSilentLogins, LOOK_MS, pool);
  try {
    return await withinLimit(connecting, CHECKOUT_MS, () => {
      connecting.then((late) => late.release(), ignore);
      return timedOut('the pool had no free connection');
    });
  } catch (error) {
    throw asDatabaseError(error);
  } finally {
    clearInterval(looking);
  }
}

/** Closes a connection without waiting for the server's goodbye, which a half-open one never brings. */
export function destroy(client: PgPoolClient): void {
  client.on('error', ignore).release(true);
  client.connection?.stream.destroy();
}

/** What has broken one connection has probably broken all, and finding that out one by one takes too long. */
export function closeIdleConnections(pool: Pool): void {
  for (let count = pool.idleCount ?? 0; count > 0; count--) checkOut(pool).then(destroy, ignore);
}
