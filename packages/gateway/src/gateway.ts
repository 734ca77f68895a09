import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { jsonLog, loggable } from './log.js';
import { openGateway } from './open.js';
import type { GatewayOptions } from './options.js';
import { Problem } from './problem.js';
import { announcesTooMuch } from './read/body.js';
import { problemResponse } from './routes/failure.js';

/** A running gateway. */
export interface Gateway {
  /** Where it listens, such as `http://127.0.0.1:8114`. */
  readonly url: string;
  /**
   * Resolves after `close`. It rejects, and the gateway closes, if a database that was away at the start turns out
   * to be the wrong one.
   */
  readonly stopped: Promise<void>;
  /** Ends the waiting polls, lets the other requests finish, and gives up the lease. It leaves the database open. */
  readonly close: () => Promise<void>;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;
/** Longer than the usual proxy keeps a connection, which would otherwise send into one that is closing. */
const KEEP_ALIVE_MS = 75_000;
/** How long a caller that is still sending or reading may hold up the stop. */
const LINGER_MS = 3000;

function serverFor(tls: GatewayOptions['tls']): Server {
  if (!tls) return createServer();
  try {
    return createSecureServer({ cert: Buffer.from(tls.cert), key: Buffer.from(tls.key) });
  } catch {
    throw new TypeError('tls must be a certificate and its unencrypted key, both as PEM');
  }
}

/**
 * Serves a control room over HTTP. It creates or migrates its tables. If the database is away, it resolves all the
 * same, keeps trying, and answers 503 until then.
 *
 * @throws `TypeError` for a faulty option, and for tables of another OID or a later release. `DatabaseError` if the
 * database refuses the login.
 */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { host = '127.0.0.1', port = 8114, tls, behindProxy, log = jsonLog(), ...others } = options;
  if (!(Number.isInteger(port) && port >= 0 && port <= 65_535))
    throw new TypeError('port must be a whole number from 0 to 65535');
  if (!LOOPBACK.test(host) && !tls && behindProxy !== true)
    throw new TypeError('host is not loopback, so it needs tls or behindProxy');
  const gateway = openGateway({ ...others, log });
  const server = serverFor(tls);

  const listener = getRequestListener(gateway.fetch, {
    overrideGlobalObjects: false,
    errorHandler: () =>
      problemResponse(new Problem('invalid-parameter', 'The URL or its host is malformed.')),
  });
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  server.on('request', listener).on('checkContinue', (request, response) => {
    // Node would invite every body, also one that is about to be refused unread.
    const { authorization, 'content-length': length } = request.headers;
    if (gateway.isAuthorised(authorization) && !announcesTooMuch(length)) response.writeContinue();
    void listener(request, response);
  });

  async function shutDown(): Promise<void> {
    const closed = once(server.close(), 'close');
    const linger = setTimeout(() => server.closeAllConnections(), LINGER_MS);
    // A connection whose reply has gone out is idle, and would otherwise be kept alive.
    const sweep = setInterval(() => server.closeIdleConnections(), 20);
    await Promise.all([gateway.close(), closed]);
    clearTimeout(linger);
    clearInterval(sweep);
  }
  let closing: Promise<void> | undefined;
  function close(): Promise<void> {
    closing ??= shutDown();
    return closing;
  }

  // The port comes first: an instance that cannot serve must not take messages from the broker.
  await once(server.listen(port, host), 'listening');
  const address = `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  const url = `${tls ? 'https' : 'http'}://${address}`;
  const started = await gateway.start().catch(async (error: unknown) => {
    await close();
    throw error;
  });
  log.info({ url }, 'Listening.');
  const stopped = started.stopped.finally(close);
  // A caller that does not await this must still learn of it.
  stopped.catch((error: unknown) => log.error(loggable(error), 'The gateway has stopped.'));
  return { url, stopped, close };
}
