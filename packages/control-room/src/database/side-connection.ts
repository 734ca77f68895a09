// Short connections beside the pool, with its settings. The pool itself may be full of dead ones.
import { once } from 'node:events';
import { timedOut } from '../errors.js';
import { withinLimit } from '../waiting.js';
import { ignore, type PgClient, type Pool } from './pg.js';

const WORK_MS = 4000;
const CANCEL_MS = 1000;

/** It never rejects: where the server cannot be asked, the caller's own time limit still holds. */
async function onNewClient(pool: Pool, limitMs: number, work: (client: PgClient) => Promise<void>) {
  let client: PgClient | undefined;
  try {
    client = pool.Client && new pool.Client(pool.options).on('error', ignore);
    if (client) await withinLimit(work(client), limitMs, () => timedOut('the server did not answer'));
  } catch {
    client?.connection?.stream.destroy();
  }
}

export function onSideConnection(pool: Pool, work: (client: PgClient) => Promise<void>): Promise<void> {
  return onNewClient(pool, WORK_MS, async (client) => {
    await client.connect();
    await work(client);
    await client.end();
  });
}

/**
 * Asks the server to end the statement that `busy` runs. Closing its socket is not enough: a server process that
 * waits for a lock does not notice that. The request needs no login, and passes through a pooler.
 */
export function cancelStatement(pool: Pool, { host, port, processID, secretKey }: PgClient): Promise<void> {
  return onNewClient(pool, CANCEL_MS, async ({ connection: wire }) => {
    if (!wire) return;
    // The request goes out before any TLS, as with `psql`, so the wire must not wait for a handshake.
    Object.assign(wire, { ssl: false }).on('error', ignore);
    if (host.startsWith('/')) wire.connect(`${host}/.s.PGSQL.${port}`);
    else wire.connect(port, host);
    await once(wire, 'connect');
    wire.cancel(processID, secretKey);
    await once(wire, 'end');
  });
}
