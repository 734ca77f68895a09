import type { HttpBindings } from '@hono/node-server';
import { ValidationError } from '@ucri2/common';
import { MAX_BYTES } from '@ucri2/common/internal';
import { Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import type { Failure, Overview } from '../protocol.js';
import type { Desk } from './desk.js';
import { deskRoutes } from './desk-routes.js';
import { diagnosisRoutes } from './diagnosis.js';
import { type Addresses, ownPageOnly, pathWithin, withToken } from './guard.js';
import type { OwnSandbox } from './own-sandbox.js';
import { readPage } from './pages.js';

interface Parts {
  addresses: Addresses;
  token: string;
  oid: string;
  baseUrl: string;
  desk: Desk;
  sandbox: OwnSandbox | undefined;
  gateway: Overview['gateway'];
}

/** What the overview reads of the gateway's status. */
interface Status {
  client: { connected: boolean };
  deadLetters: { count: number };
  alarms: { count: number };
}

/** The sandbox throws `ValidationError` or `TypeError` for what its caller has got wrong. */
function statusOf(error: Error): HTTPException['status'] {
  if (error instanceof HTTPException) return error.status;
  return error instanceof ValidationError || error instanceof TypeError ? 422 : 500;
}

/** `bodyLimit` copies a request that names no length, which fails with the server's own lighter kind of `Request`. */
const asStandardRequest: MiddlewareHandler = ({ req }, next) => {
  const { url, method, headers, body } = req.raw;
  req.raw = new Request(url, { method, headers, body, duplex: 'half' } as RequestInit);
  return next();
};

/** The page and its API. The page itself holds no data, so only the API needs the token. */
export function createSite({
  addresses,
  token,
  oid,
  baseUrl,
  desk,
  sandbox,
  gateway,
}: Parts): Hono<{ Bindings: HttpBindings }> {
  const site = new Hono<{ Bindings: HttpBindings }>({ getPath: (request) => pathWithin(addresses, request) });
  site.onError((error, context) => {
    const failure: Failure =
      error instanceof ValidationError
        ? { error: 'The workbench has refused this.', issues: [...error.issues] }
        : { error: error.message };
    return context.json(failure, statusOf(error));
  });
  site.use(secureHeaders({ xFrameOptions: 'DENY', strictTransportSecurity: false }), ownPageOnly(addresses));
  site.use((context, next) => {
    context.header('cache-control', 'no-store');
    return next();
  });
  site.get('/', async (context) => context.html(await readPage('workbench')));
  // The page's relative URLs need the slash at the end of a subpath.
  site.notFound(({ req, redirect, text }) => {
    const { pathname, search } = new URL(req.url);
    const { publicUrl } = addresses;
    return `${pathname}/` === publicUrl?.pathname ? redirect(publicUrl + search) : text('404 Not Found', 404);
  });

  site.use('/api/*', withToken(token), asStandardRequest, bodyLimit({ maxSize: MAX_BYTES }));
  site.get('/api/overview', async (context) => {
    const status = await desk.ask<Status>('status');
    return context.json({
      oid,
      baseUrl,
      sandbox: sandbox?.overview(),
      gateway,
      isConnected: status.client.connected,
      problem: desk.problem(),
      deadLetters: status.deadLetters.count,
      alarms: status.alarms.count,
    } satisfies Overview);
  });
  site.route('/api', deskRoutes(desk));
  site.route('/api', diagnosisRoutes(desk));
  if (sandbox) site.route('/api', sandbox.routes);
  return site;
}
