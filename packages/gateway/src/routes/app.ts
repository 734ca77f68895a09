import { Hono, type MiddlewareHandler } from 'hono';
import { loggable } from '../log.js';
import type { GatewayLog } from '../options.js';
import { Problem } from '../problem.js';
import { METRICS_TYPE, type Metrics } from '../service/metrics.js';
import type { Service } from '../service/service.js';
import { type Status, statusOf } from '../service/status.js';
import { alarmRoutes } from './alarms.js';
import { conversationRoutes } from './conversations.js';
import { deadLetterRoutes } from './dead-letters.js';
import type { Env, Routes } from './env.js';
import { eventRoutes } from './events.js';
import { databaseAway, problemOf, problemResponse } from './failure.js';
import { incidentRoutes } from './incidents.js';
import { messageRoutes } from './messages.js';
import { openApiText, pathLike } from './openapi.js';
import { portableReplies } from './portable.js';

interface Parts {
  isAuthorised(authorization: string | undefined): boolean;
  /** Missing until the database has been reached. */
  service(): Service | undefined;
  stopping: AbortSignal;
  log: GatewayLog;
  metrics: Metrics;
}

/** Callers at the same time share one run. So requests without a token cannot use up the pool. */
function shared<T>(work: () => Promise<T>): () => Promise<T> {
  let running: Promise<T> | undefined;
  return () => {
    running ??= work().finally(() => {
      running = undefined;
    });
    return running;
  };
}

/** It names the route and never the URL, which holds whatever the caller has put there. */
function observing(metrics: Metrics, log: GatewayLog): MiddlewareHandler<Env> {
  return async (context, next) => {
    const start = performance.now();
    await next();
    const route = pathLike(context.req.path)?.name ?? 'unknown';
    const request = { method: context.req.method, route, status: context.res.status };
    const milliseconds = performance.now() - start;
    metrics.observe(request, milliseconds / 1000);
    const code = context.error && problemOf(context.error).code;
    const line = { ...request, code, ms: Math.round(milliseconds) };
    if (code === 'internal') log.error({ ...line, ...loggable(context.error) }, 'A request has failed.');
    else if (request.status === 503)
      log.warn({ ...line, ...loggable(context.error) }, 'A request must be repeated.');
    else if (route.startsWith('/v1/')) log.info(line, 'A request has been answered.');
  };
}

/** Refuses what the OpenAPI document does not have. An ignored query such as `?dryRun` could do harm. */
const documentedOnly: MiddlewareHandler<Env> = async ({ req }, next) => {
  const { operations } = pathLike(req.path) ?? {};
  if (!operations) throw new Problem('not-found', 'There is no such route. /openapi.json lists them.');
  const operation = operations[req.method === 'HEAD' ? 'get' : req.method.toLowerCase()];
  if (!operation) {
    const allow = Object.keys(operations).join(', ').toUpperCase();
    return problemResponse(new Problem('method-not-allowed', `This route takes ${allow}.`), { allow });
  }
  const takesQuery = !req.path.startsWith('/v1/') || operation.parameters.some((each) => each.in === 'query');
  if (!takesQuery && /\?./.test(req.url))
    throw new Problem('invalid-parameter', 'This route takes no query.');
  return next();
};

export function createApp({ isAuthorised, service, stopping, log, metrics }: Parts): Routes {
  function ready(): Service {
    if (stopping.aborted) throw new Problem('stopping', 'This instance is stopping. Repeat the request.');
    const running = service();
    if (!running) throw databaseAway();
    return running;
  }
  const probe = shared(async () => ready().store.sql`select version from ucri2.gateway`);
  const status = shared(async (): Promise<Status> => statusOf(ready()));
  let document: string | undefined;

  return new Hono<Env>()
    .onError((error) => problemResponse(problemOf(error)))
    .use(observing(metrics, log), (context, next) => {
      context.header('cache-control', 'no-store');
      return next();
    })
    .use('/v1/*', ({ req }, next) => {
      if (isAuthorised(req.header('authorization'))) return next();
      throw new Problem(
        'unauthorized',
        "Send the gateway's token in the header Authorization, after Bearer.",
      );
    })
    .use(documentedOnly, portableReplies)
    .use('/v1/*', (context, next) => {
      context.set('service', ready());
      context.set('stopping', stopping);
      return next();
    })
    .route('/v1/conversations', conversationRoutes)
    .route('/v1', messageRoutes)
    .route('/v1/events', eventRoutes)
    .route('/v1/alarms', alarmRoutes)
    .route('/v1/dead-letters', deadLetterRoutes)
    .route('/v1/incidents', incidentRoutes)
    .get('/v1/participants', async ({ json }) =>
      json({ participants: await ready().room.client.participants() }),
    )
    .get('/v1/status', async ({ json }) => json(await statusOf(ready())))
    .get('/livez', ({ text }) => text('ok\n'))
    .get('/readyz', ({ text }) => probe().then(() => text('ok\n')))
    .get('/metrics', async ({ body }) =>
      body(await metrics.text(await status().catch(() => undefined)), 200, { 'content-type': METRICS_TYPE }),
    )
    .get('/openapi.json', ({ body }) => {
      document ??= openApiText();
      return body(document, 200, { 'content-type': 'application/json' });
    });
}
