import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import type { Env } from './routes.js';

const BASE_PATH = '/ucrm/client/v0';

export interface SandboxServer {
  /** Resolves with the base URL of the Client API. */
  listen(port: number, api: Hono<Env>, faults: Hono): Promise<string>;
  /** Spares other requests, so that whoever orders a restart over HTTP gets an answer. */
  cutApiCalls(): void;
  close(): Promise<void>;
}

export function createSandboxServer(): SandboxServer {
  const running = new Set<ServerResponse>();
  const server = createServer(({ url }, response) => {
    if (url?.startsWith(BASE_PATH)) running.add(response.on('close', () => running.delete(response)));
  });

  return {
    async listen(port, api, faults) {
      const site = new Hono().route(BASE_PATH, api).route('/sandbox/faults', faults);
      // By default the adapter replaces the global Request and Response, which are the user's.
      server.on('request', getRequestListener(site.fetch, { overrideGlobalObjects: false }));
      await once(server.listen(port, '127.0.0.1'), 'listening');
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE_PATH}`;
    },
    cutApiCalls() {
      for (const response of running) response.destroy();
    },
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
