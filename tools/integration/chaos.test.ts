import { createClient } from '@ucri2/client';
import { Acknowledgement, app } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { acknowledgement } from '../fixtures/samples.js';
import { runsOf } from '../testing/seeds.js';
import { SEED } from '../testing/values.js';

async function twoRooms() {
  const sandbox = await startSandbox();
  onTestFinished(sandbox.close);
  const options = { apps: [app], retryDelayMs: 1, sendAttempts: 50 };
  const sender = createClient({ ...(await sandbox.addParticipant()), ...options });
  const account = await sandbox.addParticipant();
  return {
    faults: sandbox.faults,
    send: (number) =>
      sender.send(Acknowledgement, { ...acknowledgement(1), cause: `${number}` }, { to: account.oid }),
    /** Starts a listener on a new client, as a new process would, and returns what stops it. */
    listen(callbacks) {
      const controller = new AbortController();
      const client = createClient({ ...account, ...options });
      const listening = client.listen({ onError() {}, ...callbacks, signal: controller.signal });
      return () => Promise.all([controller.abort(), listening]);
    },
    drained: () => vi.waitUntil(() => sandbox.waiting(account.oid) === 0, { timeout: 100_000 }),
  };
}

it('many messages pass through every fault: none is lost, and none takes effect twice', async () => {
  const { faults, send, listen, drained } = await twoRooms();
  const mishaps = [
    'send',
    'receive',
    'commit',
    'token',
    'registry',
    'duplicate',
    'expire',
    'flaky',
    'poison',
    'restart',
  ];
  const plan = fc.sample(fc.constantFrom(...mishaps, ...Array(30).fill('none')), {
    ...SEED,
    numRuns: runsOf(1000),
    unbiased: true,
  });
  expect(new Set(plan).size).toBe(mishaps.length + 1);

  const handled = [];
  const dead = new Set();
  const failedOnce = new Set();
  const callbacks = {
    seen: new Set(),
    onMessage({ message }) {
      const number = Number(message.cause);
      const isFirstTry = !failedOnce.has(number) && failedOnce.add(number);
      if (plan[number] === 'poison' || (plan[number] === 'flaky' && isFirstTry))
        throw new Error('No database');
      handled.push(number);
    },
    onDeadLetter: ({ envelope }) => dead.add(Number(JSON.parse(envelope.payload.data).cause)),
  };

  let stop = listen(callbacks);
  for (const [number, mishap] of plan.entries()) {
    if (mishap === 'duplicate') faults.duplicate();
    else if (mishap === 'expire') faults.expireTokens();
    else if (mishap === 'restart') stop = await stop().then(() => listen(callbacks));
    else if (!['flaky', 'poison', 'none'].includes(mishap)) faults.dropReply(mishap);
    await send(number);
  }
  await drained();
  await stop();

  const numbers = [...plan.keys()];
  expect(handled).toEqual(numbers.filter((number) => plan[number] !== 'poison'));
  expect([...dead]).toEqual(numbers.filter((number) => plan[number] === 'poison'));
});

it.each([true, false])(
  'a restart within a handler deletes no message unhandled (kept: %s)',
  async (keepMessages) => {
    const { faults, send, listen, drained } = await twoRooms();
    for (const number of [1, 2, 3]) await send(number);
    const handled = [];
    const stop = listen({
      async onMessage({ message: { cause } }) {
        if (cause === '2') {
          faults.restart({ keepMessages });
          for (const number of [4, 5, 6, 7]) await send(number);
        }
        handled.push(cause);
      },
      onDeadLetter: () => handled.push('dead'),
    });
    // Right after a restart that keeps nothing, the queue is empty too.
    await vi.waitUntil(() => handled.includes('7'), { timeout: 100_000 });
    await drained();
    await stop();
    expect(handled.join('')).toBe('1234567');
  },
);
