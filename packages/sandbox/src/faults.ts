import { Hono } from 'hono';
import type { Accounts } from './accounts.js';
import type { Broker } from './broker.js';
import type { Endpoint, Faults, SandboxFaults } from './types.js';

const ENDPOINTS: Endpoint[] = ['token', 'info', 'registry', 'send', 'receive', 'commit'];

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
