import { jsonLog } from './log.js';
import type { GatewayOptions } from './options.js';
import { createApp } from './routes/app.js';
import { tokenCheck } from './routes/token.js';
import { createMetrics } from './service/metrics.js';
import { run, type ServiceOptions, tryToOpen, waitToOpen } from './service/run.js';
import type { Service } from './service/service.js';

/** A gateway without a port. */
export interface OpenGateway {
  fetch(request: Request): Promise<Response>;
  isAuthorised(authorization: string | undefined): boolean;
  /** Starts the room. It resolves after the first try to reach the database, and rejects for a wrong setting. */
  start(): Promise<{ stopped: Promise<void> }>;
  /** Ends the waiting polls, lets the other requests finish, and stops the room. */
  close(): Promise<void>;
}

export function openGateway(given: ServiceOptions & Pick<GatewayOptions, 'token' | 'log'>): OpenGateway {
  const { token, log = jsonLog(), ...options } = given;
  const { keepDays } = options;
  if (keepDays !== undefined && !(Number.isInteger(keepDays) && keepDays >= 1))
    throw new TypeError('keepDays must be a whole number, from 1 on');
  const isAuthorised = tokenCheck(token);
  const metrics = createMetrics();
  const stop = new AbortController();
  const requests = new Set<Promise<Response>>();
  let service: Service | undefined;
  let stopped = Promise.resolve();
  const app = createApp({ isAuthorised, service: () => service, stopping: stop.signal, log, metrics });

  async function serve(): Promise<void> {
    service ??= await waitToOpen(options, log, metrics, stop.signal);
    if (!service) return;
    log.info({ oid: options.oid }, 'Ready.');
    await run(service, options, log, stop.signal);
  }

  return {
    isAuthorised,
    fetch(request) {
      const response = Promise.resolve(app.fetch(request)).finally(() => requests.delete(response));
      requests.add(response);
      return response;
    },
    async start() {
      service = await tryToOpen(options, log, metrics);
      stopped = serve();
      return { stopped };
    },
    async close() {
      stop.abort();
      service?.wakeup.wake();
      await Promise.allSettled([stopped, ...requests]);
    },
  };
}
