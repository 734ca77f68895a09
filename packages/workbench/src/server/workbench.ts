import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PGlite } from '@electric-sql/pglite';
import { getRequestListener } from '@hono/node-server';
import { originOf } from '@ucri2/sandbox/internal/address';
import type { Overview } from '../protocol.js';
import { type Connection, openDesk } from './desk.js';
import { type OwnGateway, prepareOwnGateway } from './own-gateway.js';
import { type OwnSandbox, type OwnSandboxOptions, startOwnSandbox } from './own-sandbox.js';
import { createSite } from './site.js';

export interface WorkbenchOptions {
  /** The address on which the page and the sandbox listen. */
  host: string;
  /** The page's port. */
  port: number;
  /** Where a browser finds the page, if that is elsewhere. It ends in a slash. */
  publicUrl?: URL | undefined;
  /** A sandbox to start, or a broker to join. With `gatewayPort`, the sandbox's first room gets a gateway. */
  broker: { sandbox: OwnSandboxOptions; gatewayPort?: number | undefined } | { join: Connection };
}

export interface Workbench extends Pick<Overview, 'oid' | 'baseUrl' | 'sandbox' | 'gateway'> {
  /** The page's address, with its token. */
  url: string;
  close(): Promise<void>;
}

export async function startWorkbench({
  host,
  port,
  publicUrl,
  broker,
}: WorkbenchOptions): Promise<Workbench> {
  const closers: (() => unknown)[] = [];
  async function close(): Promise<void> {
    for (const closer of closers.splice(0).reverse()) await closer();
  }

  try {
    // The port comes first: a workbench that cannot show messages must not take any from a broker.
    const server = createServer((_, response) => response.writeHead(503).end('The workbench is starting.'));
    await once(server.listen(port, host), 'listening');
    const closeServer = (): void => server.close().closeAllConnections();
    closers.push(closeServer);

    let sandbox: OwnSandbox | undefined;
    let ownGateway: OwnGateway | undefined;
    let connection: Connection;
    if ('join' in broker) connection = broker.join;
    else {
      const { sandbox: options, gatewayPort } = broker;
      if (gatewayPort !== undefined) ownGateway = await prepareOwnGateway(options.rooms, host, gatewayPort);
      sandbox = await startOwnSandbox({ ...options, rooms: ownGateway?.rooms ?? options.rooms }, host);
      closers.push(sandbox.close);
      connection = sandbox.connection;
    }
    const database = new PGlite();
    closers.push(() => database.close());
    const token = randomBytes(16).toString('hex');
    const desk = await openDesk(connection, database, token);
    // No request may reach the database once that is closed.
    closers.push(desk.close, closeServer);
    const gateway = sandbox && (await ownGateway?.start(sandbox, database));
    if (gateway) closers.push(gateway.close);

    const names = { oid: connection.oid, baseUrl: String(connection.baseUrl), gateway: gateway?.access };
    const ownUrl = new URL(originOf(host, (server.address() as AddressInfo).port));
    const site = createSite({ ...names, addresses: { ownUrl, publicUrl }, token, desk, sandbox });
    server
      .removeAllListeners('request')
      .on('request', getRequestListener(site.fetch, { overrideGlobalObjects: false }));
    const url = `${publicUrl ?? ownUrl}?token=${token}`;
    return { ...names, url, sandbox: sandbox?.overview(), close };
  } catch (error) {
    await close();
    throw error;
  }
}
