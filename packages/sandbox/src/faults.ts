import { Hono } from 'hono';
import type { Accounts } from './accounts.js';
import type { Broker } from './broker.js';

const ENDPOINTS: Endpoint[] = ['token', 'info', 'registry', 'send', 'receive', 'commit'];

/** A path of the Client API, by its last fixed part. */
export type Endpoint = 'token' | 'info' | 'registry' | 'send' | 'receive' | 'commit';

/** Failures on demand. A running sandbox has more: see {@link SandboxFaults}. */
export interface Faults {
  /** Carries out the next requests to an endpoint, and cuts the connection instead of replying. */
  readonly dropReply: (endpoint: Endpoint, count?: number) => void;
  /** Delivers each of the next messages twice. */
  readonly duplicate: (count?: number) => void;
  /** Makes every token that has been issued invalid. */
  readonly expireTokens: () => void;
  /** Lets the timeout of every waiting message end now. Its sender gets status 504, if it asked for statuses. */
  readonly expireMessages: () => Promise<void>;
  /** Cuts every running request and begins the sequence ids again. Waiting messages are lost, unless kept. */
  readonly restart: (options?: { keepMessages?: boolean | undefined }) => void;
}

/** All failures on demand. */
export interface SandboxFaults extends Faults {
  /** While this is on, `info` has the status 1 and every send gets code 470, as from a UCRM that is starting. */
  readonly starting: (isStarting: boolean) => void;
  /** Accepts the next messages that participants send, drops them, and reports status 502 to a sender that asked. */
  readonly failDelivery: (count?: number) => void;
  /** Holds the next message back until another one for the same room has overtaken it. Statuses do not count. */
  readonly reorder: () => void;
}

function checked(count: number): number {
  if (!Number.isInteger(count) || count < 0) throw new TypeError('count must be a whole number from 0');
  return count;
}

/** `drops` counts the replies still to drop, by endpoint. */
export function createFaults(
  cutConnections: () => void,
  broker: Broker,
  accounts: Accounts,
  drops: Map<string, number>,
): SandboxFaults {
  return {
    dropReply(endpoint, count = 1) {
      if (!ENDPOINTS.includes(endpoint))
        throw new TypeError(`endpoint must be one of: ${ENDPOINTS.join(', ')}`);
      drops.set(endpoint, (drops.get(endpoint) ?? 0) + checked(count));
    },
    duplicate(count = 1) {
      broker.ordered.duplicate += checked(count);
    },
    failDelivery(count = 1) {
      broker.ordered.failDelivery += checked(count);
    },
    reorder() {
      broker.ordered.reorder++;
    },
    starting(isStarting) {
      if (typeof isStarting !== 'boolean') throw new TypeError('isStarting must be true or false');
      broker.isStarting = isStarting;
    },
    expireTokens: () => accounts.expireTokens(),
    expireMessages: () => broker.expireMessages(),
    restart(options) {
      cutConnections();
      broker.restart(options?.keepMessages === true);
    },
  };
}

/** The same faults for test suites in other languages: POST /<name>, with the arguments as a JSON list. */
export function faultRoutes(faults: Faults): Hono {
  return new Hono().post('/:name', async (context) => {
    const fault = Object.entries(faults).find(([name]) => name === context.req.param('name'))?.[1];
    if (!fault) return context.text(`The faults are: ${Object.keys(faults).join(', ')}`, 404);
    try {
      const args: unknown = JSON.parse((await context.req.text()) || '[]');
      if (!Array.isArray(args)) throw new TypeError('The body must be a JSON list of arguments');
      await fault(...args);
      return context.body(null, 204);
    } catch (error) {
      return context.text((error as Error).message, 400);
    }
  });
}
