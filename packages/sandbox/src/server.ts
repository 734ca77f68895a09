import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { BASE_PATH } from './base-path.js';
import type { Monitor } from './monitor.js';
import { Refusal } from './refusal.js';
import type { Env, Reply } from './wire.js';

export interface SandboxServer {
  /** Resolves with the base URL of the Client API. */
  listen(port: number, api: Hono<Env>, faults: Hono): Promise<string>;
  /** Spares other requests, so that whoever orders a restart over HTTP gets an answer. */
  cutApiCalls(): void;
  close(): Promise<void>;
}

/** A browser names the page behind a request. Any page that the user has open could reach this port otherwise. */
function isForeign(origin: string | undefined, port: number | undefined): boolean {
  return (
    origin !== undefined && origin !== `http://127.0.0.1:${port}` && origin !== `http://localhost:${port}`
  );
}

function createSite(monitor: Monitor, reply: Reply): Hono<Env> {
  return new Hono<Env>()
    .onError(async (error, context) => {
      const refusal =
        error instanceof Refusal ? error : new Refusal('REQUEST_INTERNAL_ERROR', error.name, 500);
      const { oid, body, envelope } = context.var;
      await monitor.noteRefusal(refusal, {
        method: context.req.method,
        path: context.req.path,
        oid,
        body,
        envelope,
      });
      return reply(context, refusal.httpStatus, refusal.body);
    })
    .use((context, next) => {
      if (isForeign(context.req.header('origin'), context.env.incoming.socket.localPort))
        throw new Refusal(
          'REQUEST_UNAUTHORIZED',
          'The sandbox takes no request from a foreign web page.',
          403,
        );
      return next();
    });
}

export function createSandboxServer(monitor: Monitor, reply: Reply): SandboxServer {
  const running = new Set<ServerResponse>();
  const server = createServer(({ url }, response) => {
    if (url?.startsWith(BASE_PATH)) running.add(response.on('close', () => running.delete(response)));
  });

  return {
    async listen(port, api, faults) {
      const site = createSite(monitor, reply).route(BASE_PATH, api).route('/sandbox/faults', faults);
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
