import { randomUUID } from 'node:crypto';
import { Acknowledgement } from '@ucri2/incident-transfer';
import { onTestFinished, vi } from 'vitest';
import { acknowledgement } from '../../fixtures/samples.js';
import { respond, SELF, scriptedUcrm } from './scripted-ucrm.js';

/** Three rooms that the registry lists, and one that it does not. */
export const [NORTH, EAST, WEST, STRANGER] = ['2.999.11', '2.999.12', '2.999.13', '2.999.99'];

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
export const causeOf = ({ payload }) => JSON.parse(payload.data).cause;

/**
 * A listener and a scripted UCRM on a fake clock, so that minutes pass in milliseconds and no test depends on the
 * machine's speed. The UCRM holds its polls. Nobody signs, since real cryptography does not follow that clock.
 */
export function simulate(clientOptions) {
  vi.useFakeTimers();
  const ucrm = scriptedUcrm({ retryDelayMs: 250, ...clientOptions });
  ucrm.registry = [SELF, NORTH, EAST, WEST].map((id) => ({ id, transmitsUnsignedMessages: true }));
  const stop = new AbortController();
  onTestFinished(() => {
    stop.abort();
    vi.useRealTimers();
  });
  const arrivedAt = new Map();
  let lastId = 0;
  let wake = () => {};

  /** Holds an empty poll until a message comes or the time is over, and says which. */
  ucrm.hold = async (milliseconds) => {
    if (ucrm.queue.length === 0 && milliseconds > 0)
      await Promise.race([sleep(milliseconds), new Promise((resolve) => (wake = resolve))]);
    return ucrm.queue.length > 0;
  };
  ucrm.always.receive = async ({ body }) => void (await ucrm.hold(body.maxDelay * 1000));
  // As on the reference server, no commit works that covers a message from an unknown room.
  ucrm.always.commit = ({ body }) => {
    const covered = ucrm.queue.filter(({ sequenceId }) => sequenceId <= body.sequenceId);
    if (covered.some(({ source }) => !ucrm.registry.some(({ id }) => id === source)))
      return respond(400, { code: 470 });
    const unseen = covered.map(causeOf).filter((cause) => ![...ucrm.handled, ...ucrm.dead].includes(cause));
    ucrm.lost.push(...unseen);
  };

  return Object.assign(ucrm, {
    /** The causes that each callback has taken, and those that were committed before that. */
    handled: [],
    dead: [],
    lost: [],
    received: [],
    errors: [],
    /** By cause: the milliseconds from its arrival until a callback took it. */
    delays: {},
    outcome: 'listening',
    pass: (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds),
    stop: () => stop.abort(),

    arrive(source, cause, fields) {
      const payload = Acknowledgement.toPayload({ ...acknowledgement(1), cause });
      const sequenceId = fields?.sequenceId ?? ++lastId;
      ucrm.queue.push({ source, destination: SELF, messageId: randomUUID(), sequenceId, payload, ...fields });
      arrivedAt.set(cause, Date.now());
      wake();
    },

    /** `onMessage` and `onDeadLetter` get the cause first, and can throw to refuse it. */
    listen({ onMessage, onDeadLetter, ...options } = {}) {
      function note(list, cause) {
        list.push(cause);
        ucrm.delays[cause] = Date.now() - arrivedAt.get(cause);
      }
      const listening = ucrm.client.listen({
        signal: stop.signal,
        async onMessage(received) {
          const { cause } = received.message;
          await onMessage?.(cause, received);
          ucrm.received.push(received);
          note(ucrm.handled, cause);
        },
        async onDeadLetter(letter) {
          await onDeadLetter?.(causeOf(letter.envelope), letter);
          note(ucrm.dead, causeOf(letter.envelope));
        },
        onError: (error) => ucrm.errors.push(error),
        ...options,
      });
      listening.then(
        () => (ucrm.outcome = 'stopped'),
        (error) => (ucrm.outcome = error),
      );
    },
  });
}

/** The causes `${prefix}1` to `${prefix}${count}`. */
export const series = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

export function fail(message = 'No database') {
  throw new Error(message);
}
