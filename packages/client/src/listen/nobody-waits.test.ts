import { describe, expect, it } from 'vitest';
import { failWith, never, respond } from '#tools/testing/client/scripted-ucrm.js';
import { EAST, fail, NORTH, STRANGER, series, simulate, sleep } from '#tools/testing/client/simulation.js';

const FEW_SECONDS = 3500;
const broken = () => respond(500, { code: 491 });

describe("another sender's emergency is handled within seconds", () => {
  const brokenForNorth = (answer) => (ucrm) => {
    ucrm.always.registry = answer;
    ucrm.always.entry = ({ url }) => (url.endsWith(NORTH) ? answer() : undefined);
  };
  const forNorth = (work) => (cause) => cause.startsWith('other') && work();

  it.each([
    ['come from a stranger and cannot be committed', STRANGER, () => {}],
    [
      'come from a stranger while the UCRM is starting',
      STRANGER,
      (ucrm) => void Object.assign(ucrm, { infoStatus: 1 }),
    ],
    ['come from a room whose registry entry is broken', NORTH, brokenForNorth(broken)],
    ['come from a room whose registry entry never arrives', NORTH, brokenForNorth(never)],
    ['make onMessage fail', NORTH, () => ({ onMessage: forNorth(fail) })],
    ['make both callbacks fail', NORTH, () => ({ onMessage: forNorth(fail), onDeadLetter: () => fail() })],
    ['fail transiently', NORTH, () => ({ onMessage: forNorth(fail), isTransient: () => true })],
    ['take half a second each', NORTH, () => ({ onMessage: forNorth(() => sleep(500)) })],
  ])('behind 300 messages that %s', async (_, source, arrange) => {
    const ucrm = simulate();
    for (const cause of series('other', 300)) ucrm.arrive(source, cause);
    ucrm.arrive(EAST, 'first');
    ucrm.listen(arrange(ucrm));
    await ucrm.pass(20_000);
    ucrm.arrive(EAST, 'second');
    await ucrm.pass(FEW_SECONDS);
    expect(Math.max(ucrm.delays.first, ucrm.delays.second)).toBeLessThan(FEW_SECONDS);
    expect(ucrm.lost).toEqual([]);
  });
});

it('polls grow again after the UCRM has failed on large ones, and nothing is handled twice for that', async () => {
  const ucrm = simulate();
  for (const cause of series('other', 300)) ucrm.arrive(STRANGER, cause);
  ucrm.listen();
  await ucrm.pass(5000);
  const usual = ucrm.always.receive;
  ucrm.always.receive = (call) => (call.body.maxMessages > 50 ? broken() : usual(call));
  await ucrm.pass(3000);
  ucrm.always.receive = usual;
  ucrm.arrive(EAST, 'emergency');
  await ucrm.pass(7000);
  expect(ucrm).toMatchObject({ handled: ['emergency'], dead: { length: 300 } });
});

it.each([
  ['a 502', () => respond(502, '<html>')],
  ['a 504', () => respond(504, '<html>')],
  ['a broken connection', failWith('ECONNRESET')],
])('a backlog gets through a proxy that ends each large poll with %s', async (_, failure) => {
  const ucrm = simulate();
  const usual = ucrm.always.receive;
  ucrm.always.receive = (call) => (call.body.maxMessages > 50 ? failure() : usual(call));
  for (const cause of series('', 120)) ucrm.arrive(NORTH, cause);
  ucrm.listen();
  await ucrm.pass(FEW_SECONDS);
  expect(ucrm).toMatchObject({ handled: series('', 120), lost: [], queue: [] });
});

describe('a sender that the registry cannot name', () => {
  it.each([
    ['the UCRM is starting', STRANGER, (ucrm) => (ucrm.infoStatus = 1)],
    [
      'its own entry is broken',
      NORTH,
      (ucrm) =>
        Object.assign(ucrm.always, {
          registry: broken,
          entry: ({ url }) => (url.endsWith(NORTH) ? broken() : undefined),
        }),
    ],
  ])('waits, and is a dead letter within a minute, while %s', async (_, source, arrange) => {
    const ucrm = simulate();
    arrange(ucrm);
    for (const cause of 'ab') ucrm.arrive(source, cause);
    const codes = [];
    ucrm.listen({ onDeadLetter: (_, { issues }) => codes.push(issues[0].code) });
    await ucrm.pass(30_000);
    expect(ucrm.dead).toEqual([]);
    await ucrm.pass(30_000);
    expect([ucrm.dead.join(''), codes]).toEqual(['ab', ['unknown-sender', 'unknown-sender']]);
  });

  it('is handled in order once the starting UCRM has learnt of it', async () => {
    const ucrm = simulate();
    ucrm.infoStatus = 1;
    for (const cause of 'ab') ucrm.arrive(STRANGER, cause);
    ucrm.listen();
    await ucrm.pass(10_000);
    ucrm.registry.push({ id: STRANGER, transmitsUnsignedMessages: true });
    await ucrm.pass(6000);
    expect(ucrm).toMatchObject({ handled: ['a', 'b'], dead: [], queue: [] });
  });

  it('is handled if the UCRM finishes starting right after its list', async () => {
    const ucrm = simulate();
    ucrm.script.info = [() => void ucrm.registry.push({ id: STRANGER, transmitsUnsignedMessages: true })];
    ucrm.arrive(STRANGER, 'a');
    ucrm.listen();
    await ucrm.pass(100);
    expect(ucrm.handled).toEqual(['a']);
  });

  it('is no dead letter while the whole registry is out of reach', async () => {
    const ucrm = simulate();
    Object.assign(ucrm.always, { registry: broken, entry: broken });
    ucrm.arrive(NORTH, 'a');
    ucrm.listen();
    await ucrm.pass(180_000);
    delete ucrm.always.entry;
    await ucrm.pass(6000);
    expect(ucrm).toMatchObject({ handled: ['a'], dead: [] });
  });

  it('is looked up afresh for its next message', async () => {
    const ucrm = simulate();
    ucrm.arrive(STRANGER, 'a');
    ucrm.listen();
    await ucrm.pass(5000);
    ucrm.registry.push({ id: STRANGER, transmitsUnsignedMessages: true });
    ucrm.arrive(STRANGER, 'b');
    await ucrm.pass(FEW_SECONDS);
    expect(ucrm).toMatchObject({ dead: ['a'], handled: ['b'] });
  });
});

it.each([
  ['works', undefined],
  ['is broken', broken],
])("a sender's exemption ends within the hour, where the registry's list %s", async (_, registry) => {
  const ucrm = simulate();
  ucrm.always.registry = registry;
  ucrm.arrive(NORTH, 'a');
  ucrm.listen();
  await ucrm.pass(1000);
  ucrm.registry = [{ id: NORTH }];
  await ucrm.pass(59 * 60_000);
  ucrm.arrive(NORTH, 'b');
  await ucrm.pass(1000);
  expect(ucrm).toMatchObject({ handled: ['a'], dead: ['b'] });
});

describe('a backlog of 500 with gaps in its ids', () => {
  const refuseAbove = (limit) => (ucrm) => {
    const usual = ucrm.always.receive;
    ucrm.always.receive = (call) =>
      call.body.maxMessages > limit ? respond(400, { code: 460 }) : usual(call);
  };

  it.each([
    ['hands out all', 4, () => {}],
    ['hands out 50 at a time', 14, (ucrm) => (ucrm.maxMessages = 50)],
    ['refuses to hand out more than 100', 9, refuseAbove(100)],
    ['hands out one at a time', 501, (ucrm) => (ucrm.maxMessages = 1)],
  ])('at a UCRM that %s takes at most %i polls', async (_, polls, arrange) => {
    const ucrm = simulate();
    arrange(ucrm);
    for (const cause of series('', 500)) ucrm.arrive(NORTH, cause, { sequenceId: cause * 7 });
    ucrm.listen();
    await ucrm.pass(100);
    expect(ucrm).toMatchObject({ handled: series('', 500), lost: [], queue: [] });
    expect(ucrm.callsTo('receive').length).toBeLessThanOrEqual(polls);
  });
});

it('a time limit that is given as text, as from a variable, lets a poll wait as usual', async () => {
  const ucrm = simulate({ requestTimeoutMs: '30000' });
  ucrm.listen();
  await ucrm.pass(10_000);
  expect(ucrm.errors).toEqual([]);
});

describe('behind a proxy that cuts idle polls after ten seconds', () => {
  function behindProxy() {
    const ucrm = simulate();
    ucrm.always.receive = async ({ body: { maxDelay } }) => {
      const hasMessage = await ucrm.hold(Math.min(maxDelay, 10) * 1000);
      return hasMessage || maxDelay < 10 ? undefined : respond(504, '<html>');
    };
    return ucrm;
  }

  it('the next poll follows at once, and the room counts as connected', async () => {
    const ucrm = behindProxy();
    const connections = [];
    ucrm.script.receive = Array(20).fill((call) => {
      connections.push(ucrm.client.status().connected);
      return ucrm.always.receive(call);
    });
    ucrm.listen();
    await ucrm.pass(80_001);
    ucrm.arrive(NORTH, 'a');
    await ucrm.pass(5000);
    expect([ucrm.delays.a, ucrm.errors.length]).toEqual([0, 8]);
    expect(connections.slice(1)).not.toContain(false);
  });

  it('pollSeconds avoids the cuts', async () => {
    const ucrm = behindProxy();
    ucrm.listen({ pollSeconds: 8 });
    await ucrm.pass(60_000);
    expect([ucrm.errors, ucrm.callsTo('receive').at(-1).body.maxDelay]).toEqual([[], 8]);
  });

  it.each([0, 31, 2.5, '8'])('pollSeconds cannot be %j', async (pollSeconds) => {
    const ucrm = behindProxy();
    ucrm.listen({ pollSeconds });
    await ucrm.pass(0);
    expect(ucrm.outcome).toEqual(new TypeError('pollSeconds must be a whole number from 1 to 30'));
  });
});
