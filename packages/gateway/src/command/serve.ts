import { X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { DatabaseError } from '@ucri2/control-room';
import pg from 'pg';
import { startGateway } from '../gateway.js';
import { jsonLog } from '../log.js';
import type { GatewayOptions } from '../options.js';
import { inFlagNames, type Settings } from './settings.js';

/** After this time the process ends in any case. The lease and the server's limits then free what it held. */
const STOP_MS = 4500;

function requireThat(work: () => unknown, otherwise: string): void {
  try {
    work();
  } catch {
    throw new Error(otherwise);
  }
}

async function fetchWith(tls: Settings['brokerTls']): Promise<GatewayOptions['fetch']> {
  if (!tls) return undefined;
  const { ca } = tls;
  // Node would ignore an authority that it cannot read, and every connection would then fail.
  if (ca) requireThat(() => new X509Certificate(String(ca)), '--broker-ca must be a certificate, as PEM.');
  requireThat(
    () => createSecureContext(tls),
    '--broker-cert and --broker-key must be a certificate and its unencrypted key, both as PEM.',
  );
  const { Agent, fetch } = await import('undici');
  const dispatcher = new Agent({ connect: tls });
  // undici has its own types for the same objects.
  return (url, init) => fetch(url, { ...(init as object), dispatcher }) as Promise<never>;
}

function inUsersWords(error: NodeJS.ErrnoException): never {
  if (error instanceof DatabaseError) throw new Error(`UCRI2_DATABASE_URL: ${error.message}`);
  if (error.syscall) throw new Error(`Cannot listen at this --host and --port (${error.code}).`);
  throw new Error(inFlagNames(error.message));
}

/** Serves until the process is told to stop. */
export async function serve({ databaseUrl, brokerTls, options }: Settings): Promise<void> {
  const config = { connectionString: databaseUrl, application_name: 'ucri2-gateway', keepAlive: true };
  // The pool would read its URL only when it connects, and a wrong one would look like a database that is away.
  requireThat(
    () => new pg.Client(config),
    'UCRI2_DATABASE_URL is malformed, or names a file that is missing.',
  );
  const database = new pg.Pool({ ...config, connectionTimeoutMillis: 10_000 });
  // The running room reports the faults of idle connections. At any other time they must not end the process.
  database.on('error', () => {});
  const log = jsonLog();
  const starting = startGateway({ ...options, database, log, fetch: await fetchWith(brokerTls) });

  function stop(): void {
    log.info({}, 'Stopping.');
    setTimeout(() => process.exit(), STOP_MS);
    starting.then(
      ({ close }) => close(),
      () => {},
    );
  }
  process.once('SIGTERM', stop).once('SIGINT', stop);
  await starting.then(({ stopped }) => stopped).catch(inUsersWords);
  await database.end();
  log.info({}, 'Stopped.');
}
