import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { checkedHost, LOOPBACK, originOf } from './address.js';
import { BASE_PATH } from './base-path.js';
import type { Monitor } from './monitor.js';
import { Refusal } from './refusal.js';
import type { Env, Reply } from './wire.js';

export interface SandboxServer {
  /** Resolves with the base URL of the Client API. */
  listen(port: number, api: Hono<Env>, faults?: Hono): Promise<string>;
  /** Spares other requests, so that whoever orders a restart over HTTP gets an answer. */
  cutApiCalls(): void;
  close(): Promise<void>;
}

/** A browser names the page behind a request. Any page that the user has open could reach this port otherwise. */
function requireOwnOrigin(origin: string | undefined, host: string, port: number): void {
  if (origin === undefined) return;
  const own = [host, LOOPBACK, 'localhost'].map((name) => originOf(name, port));
  if (own.includes(origin)) return;
  const why = `The sandbox takes no request from a foreign web page. It expects no Origin, or ${own[0]}.`;
  throw new Refusal('REQUEST_UNAUTHORIZED', why, 403);
}

function createSite(monitor: Monitor, reply: Reply, host: string): Hono<Env> {
  return new Hono<Env>()
    .onError(async (error, context) => {
      const refusal =
        error instanceof Refusal ? error : new Refusal('REQUEST_INTERNAL_ERROR', error.name, 500);
      context.set('refusal', refusal);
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
    .notFound((context) => {
      monitor.noteRequest(context, 404, undefined, false);
      return context.text('404 Not Found', 404);
    })
    .use((context, next) => {
      requireOwnOrigin(context.req.header('origin'), host, context.env.incoming.socket.localPort ?? 0);
      return next();
    });
}

export function createSandboxServer(monitor: Monitor, reply: Reply, host: string): SandboxServer {
  const running = new Set<ServerResponse>();
  const server = createServer(({ url }, response) => {
    if (url?.startsWith(BASE_PATH)) running.add(response.on('close', () => running.delete(response)));
  });

  return {
    async listen(port, api, faults) {
      const site = createSite(monitor, reply, host).route(BASE_PATH, api);
      if (faults) site.route('/sandbox/faults', faults);
      // By default the adapter replaces the global Request and Response, which are the user's.
      server.on('request', getRequestListener(site.fetch, { overrideGlobalObjects: false }));
      await once(server.listen(port, checkedHost(host)), 'listening');
      return originOf(host, (server.address() as AddressInfo).port) + BASE_PATH;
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
