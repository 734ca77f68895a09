import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { failWith, respond } from '#tools/testing/client/scripted-ucrm.js';
import { EAST, fail, NORTH, STRANGER, series, simulate, WEST } from '#tools/testing/client/simulation.js';
import { seedsUpTo } from '#tools/testing/seeds.js';

const ZERO_ID = '00000000-0000-0000-0000-000000000000';
const STEPS = 60;

/** Seeded numbers from 0 to 1, for the plan and for the jitter of the client's waits. */
function randomNumbers(seed) {
  const numbers = fc.sample(fc.nat(9999), { seed, numRuns: 5000, unbiased: true });
  let at = 0;
  return () => numbers[at++ % numbers.length] / 10_000;
}

// NORTH and the strangers have all the trouble. WEST numbers oddly. EAST only sends emergencies.
it.each(seedsUpTo(6))('the three rules hold in a mix of all faults (seed %i)', async (seed) => {
  const random = randomNumbers(seed);
  onTestFinished(vi.spyOn(Math, 'random').mockImplementation(randomNumbers(-seed)).mockRestore);
  const ucrm = simulate();
  const sent = { [NORTH]: [], [EAST]: [], [WEST]: [], strangers: [] };
  const outages = { transient: 0, both: 0 };
  let lastId = 0;
  let step = 0;

  function send(source, name, fields) {
    const cause = `${name} ${step}`;
    (sent[source] ?? sent.strangers).push(cause);
    lastId += 1 + Math.floor(random() * 5);
    ucrm.arrive(source, cause, { sequenceId: lastId, ...fields });
  }
  const next = (endpoint, answer) => ucrm.script[endpoint].push(answer);
  ucrm.script = { token: [], receive: [], commit: [] };

  const faults = [
    () => send(WEST, 'same id', { messageId: ZERO_ID }),
    () => send(WEST, 'stray', { sequenceId: lastId + 100_000 }),
    () => send(`${STRANGER}.${step}`, 'strange'),
    () => send(NORTH, 'poison'),
    () => series('burst', 70).map((name) => send(NORTH, name)),
    () => ucrm.queue.length > 0 && ucrm.queue.push({ ...ucrm.queue.at(-1), sequenceId: ++lastId }),
    () => (outages.transient = Date.now() + 20_000),
    () => (outages.both = Date.now() + 1500),
    () => (ucrm.infoStatus = 1 - ucrm.infoStatus),
    () => (ucrm.always.registry = ucrm.always.registry ? undefined : () => respond(500, { code: 491 })),
    () => next('receive', () => respond(403, { code: 475 })) && next('token', () => respond(403, '<html>')),
    () => next('receive', async () => ((await ucrm.hold(2000)) ? undefined : respond(504, '<html>'))),
    () => next('receive', () => respond(400, { code: 470 })) && next('receive', () => {}),
    () => next('commit', failWith('ECONNRESET')),
  ];

  const isNorths = (cause) => sent[NORTH].includes(cause);
  const failInOutage = (cause) => isNorths(cause) && Date.now() < outages.both && fail('Both');
  ucrm.listen({
    isTransient: ({ message }) => message === 'Transient',
    onMessage(cause) {
      if (isNorths(cause) && Date.now() < outages.transient) fail('Transient');
      failInOutage(cause);
      if (cause.startsWith('poison')) fail('Poison');
    },
    onDeadLetter: failInOutage,
  });
  for (; step < STEPS; step++) {
    faults[Math.floor(random() * faults.length)]();
    send(NORTH, 'plain');
    send(EAST, 'emergency');
    await ucrm.pass(1000 + random() * 3000);
  }
  await ucrm.pass(60_000);
  ucrm.registry.push(...ucrm.queue.map(({ source }) => ({ id: source, transmitsUnsignedMessages: true })));
  await ucrm.pass(10_000);

  // Nothing is committed unseen, nothing valid is a dead letter, and nothing is handled twice or out of order.
  expect([ucrm.lost, ucrm.queue]).toEqual([[], []]);
  const poison = sent[NORTH].filter((cause) => cause.startsWith('poison'));
  expect(new Set(ucrm.dead)).toEqual(new Set([...poison, ...sent.strangers]));
  for (const room of [NORTH, EAST, WEST]) {
    const valid = sent[room].filter((cause) => !poison.includes(cause));
    expect(ucrm.handled.filter((cause) => sent[room].includes(cause))).toEqual(valid);
  }
  // Nothing ends the listener.
  expect(ucrm.outcome).toBe('listening');
  // Nothing holds up an emergency.
  expect(Math.max(...sent[EAST].map((cause) => ucrm.delays[cause]))).toBeLessThan(4000);
  expect(Math.max(0, ...sent.strangers.map((cause) => ucrm.delays[cause]))).toBeLessThan(60_000);
});
