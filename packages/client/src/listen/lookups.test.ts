import { describe, expect, it } from 'vitest';
import { respond } from '#tools/testing/client/scripted-ucrm.js';
import { EAST, NORTH, series, simulate } from '#tools/testing/client/simulation.js';

// Nobody signs here. So an entry that demands a signature plays the old key, and one that does not the new key.
const INTERVAL = 5000;
const ONE_POLL = 1000;

async function listeningTo(arrange) {
  const ucrm = simulate();
  const north = ucrm.registry.find(({ id }) => id === NORTH);
  north.transmitsUnsignedMessages = false;
  const askedAt = [];
  ucrm.always.entry = () => void askedAt.push(Date.now());
  arrange?.(ucrm);
  ucrm.arrive(EAST, 'first');
  ucrm.listen();
  await ucrm.pass(1000);
  return { ucrm, askedAt, changeKey: () => Object.assign(north, { transmitsUnsignedMessages: true }) };
}

describe('messages that do not verify', () => {
  it('cost one entry in five seconds and no further list, and none waits longer than that', async () => {
    const { ucrm, askedAt } = await listeningTo();
    for (const cause of series('bad', 60)) {
      ucrm.arrive(NORTH, cause);
      await ucrm.pass(300);
    }
    await ucrm.pass(INTERVAL);
    expect([ucrm.dead, ucrm.errors, ucrm.callsTo('registry').length]).toEqual([series('bad', 60), [], 1]);
    expect(askedAt.slice(1).map((time, index) => time - askedAt[index])).toEqual(Array(4).fill(INTERVAL));
    expect(Math.max(...Object.values(ucrm.delays))).toBeLessThanOrEqual(INTERVAL);
  });

  it('hold up no other sender while they wait', async () => {
    const { ucrm } = await listeningTo();
    for (const [source, cause] of [
      [NORTH, 'bad1'],
      [NORTH, 'bad2'],
      [EAST, 'emergency'],
    ]) {
      ucrm.arrive(source, cause);
      await ucrm.pass(ONE_POLL);
    }
    expect([ucrm.dead, ucrm.handled]).toEqual([['bad1'], ['first', 'emergency']]);
  });

  it.each([
    ['gives single entries', undefined],
    ['has only the list', (ucrm) => (ucrm.always.entry = () => respond(405, { code: 475 }))],
  ])('get no verdict by a key that has just been replaced, at a UCRM that %s', async (_, arrange) => {
    const { ucrm, changeKey } = await listeningTo(arrange);
    ucrm.arrive(NORTH, 'bad');
    await ucrm.pass(100);
    changeKey();
    ucrm.arrive(NORTH, 'by the new key');
    await ucrm.pass(INTERVAL);
    expect([ucrm.dead, ucrm.handled]).toEqual([['bad'], ['first', 'by the new key']]);
  });

  it("are judged by the list in the end, where only the sender's entry fails", async () => {
    const { ucrm, changeKey } = await listeningTo(
      (each) => (each.always.entry = () => respond(500, { code: 491 })),
    );
    changeKey();
    for (const cause of series('', 100)) ucrm.arrive(NORTH, cause);
    await ucrm.pass(60_000);
    expect([ucrm.dead, ucrm.handled.length, ucrm.callsTo('registry').length]).toEqual([[], 101, 2]);
  });

  it('do not each ask again for an entry that stays broken', async () => {
    const { ucrm } = await listeningTo((each) => {
      each.registry = each.registry.filter(({ id }) => id !== NORTH);
      each.always.entry = () => respond(500, { code: 491 });
    });
    for (const cause of series('', 100)) ucrm.arrive(NORTH, cause);
    await ucrm.pass(60_000);
    expect(ucrm.dead).toHaveLength(100);
    expect(ucrm.callsTo('entry').length).toBeLessThan(30);
  });
});

it('a routine reading of the registry that fails is tried again after five minutes', async () => {
  const { ucrm } = await listeningTo();
  ucrm.script.registry = [() => respond(500, { code: 491 })];
  await ucrm.pass(34 * 60_000);
  expect(ucrm.callsTo('registry')).toHaveLength(2);
  await ucrm.pass(3 * 60_000);
  expect(ucrm.callsTo('registry')).toHaveLength(3);
});
