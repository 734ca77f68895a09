import { app } from '@ucri2/incident-transfer';
import { describe, expect, it } from 'vitest';
import { respond } from '#tools/testing/client/scripted-ucrm.js';
import { EAST, fail, NORTH, series, simulate, sleep } from '#tools/testing/client/simulation.js';
import { brief, stored } from '#tools/testing/results.js';

const messageId = '00000000-0000-0000-0000-000000000000';

describe('a sender that gives every message the same id', () => {
  it('has each one handled, with a warning, and only a true duplicate filtered', async () => {
    const ucrm = simulate();
    for (const cause of 'abca') ucrm.arrive(NORTH, cause, { messageId });
    ucrm.arrive(EAST, 'a', { messageId });
    const seen = new Set();
    ucrm.listen({ seen });
    await ucrm.pass(1000);
    expect([ucrm.handled.join(''), ucrm.queue]).toEqual(['abca', []]);
    expect(ucrm.received.map(({ warnings }) => brief(warnings))).toEqual([
      [],
      ['reused-id'],
      ['reused-id'],
      [],
    ]);
    expect(ucrm.received.map(({ key }) => key)).toEqual([...seen]);
  });

  it('is not taken for sending other content when it only writes its JSON anew', async () => {
    const ucrm = simulate();
    for (const cause of 'aa') ucrm.arrive(NORTH, cause, { messageId });
    const { payload } = ucrm.queue[1];
    payload.data = JSON.stringify(stored(JSON.parse(payload.data)), null, 2);
    ucrm.listen();
    await ucrm.pass(1000);
    expect(ucrm.handled).toEqual(['a']);
  });

  it('loses nothing when a restart gives its next message the same sequence id too', async () => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'before', { messageId, sequenceId: 1 });
    ucrm.script.commit = [
      () => {
        ucrm.queue = [];
        ucrm.arrive(NORTH, 'after', { messageId, sequenceId: 1 });
        return respond(502, '');
      },
    ];
    ucrm.listen();
    await ucrm.pass(3000);
    expect([ucrm.handled, ucrm.queue]).toEqual([['before', 'after'], []]);
  });
});

describe('in a database outage', () => {
  /** A callback that fails until the time is over. */
  function awayFor(milliseconds) {
    const until = Date.now() + milliseconds;
    return () => Date.now() < until && fail();
  }
  const isTransient = (error) => error.message === 'No database';

  it.each([1000, 2500])(
    'of %i ms, what neither callback took goes to onMessage, in order',
    async (length) => {
      const ucrm = simulate({ retryDelayMs: 10 });
      for (const cause of 'abc') ucrm.arrive(NORTH, cause);
      const callback = awayFor(length);
      ucrm.listen({ onMessage: callback, onDeadLetter: callback });
      await ucrm.pass(10_000);
      expect(ucrm).toMatchObject({ handled: ['a', 'b', 'c'], dead: [], lost: [], queue: [] });
    },
  );

  it("a message that no callback ever takes stays, and its sender's next one follows within seconds", async () => {
    const ucrm = simulate();
    for (const cause of 'ab') ucrm.arrive(NORTH, cause);
    ucrm.listen({ onMessage: (cause) => cause === 'a' && fail(), onDeadLetter: () => fail() });
    await ucrm.pass(5000);
    expect(ucrm).toMatchObject({ handled: ['b'], queue: { length: 2 } });
  });

  it("isTransient lets a message and its sender's later ones wait, while others go on", async () => {
    const ucrm = simulate();
    for (const cause of 'ab') ucrm.arrive(NORTH, cause);
    ucrm.arrive(EAST, 'c');
    const away = awayFor(120_000);
    ucrm.listen({ onMessage: (cause) => cause === 'a' && away(), isTransient });
    await ucrm.pass(119_000);
    expect(ucrm).toMatchObject({ handled: ['c'], dead: [], queue: { length: 3 } });
    await ucrm.pass(6000);
    expect(ucrm).toMatchObject({ handled: ['c', 'a', 'b'], dead: [], queue: [] });
  });

  it('isTransient lets no duplicate through while seen cannot tell', async () => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'a');
    const away = awayFor(30_000);
    ucrm.listen({ seen: { has: () => away() || true, add() {} }, isTransient });
    await ucrm.pass(35_000);
    expect(ucrm).toMatchObject({ handled: [], dead: [], queue: [] });
  });

  it('failures of onMessage do not count when onDeadLetter then shows the outage', async () => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'a');
    let left = 5;
    let isAway = true;
    function onDeadLetter() {
      if (!isAway) return;
      isAway = false;
      fail();
    }
    ucrm.listen({ onMessage: () => left-- > 0 && fail('Odd'), onDeadLetter, isTransient });
    await ucrm.pass(20_000);
    expect(ucrm).toMatchObject({ handled: ['a'], dead: [] });
  });

  it.each([
    ['says no', () => false],
    ['says no later', async () => false],
    ['throws', () => fail('Bug')],
  ])('an error of which isTransient %s makes a dead letter', async (_, isTransient) => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'a');
    ucrm.listen({ onMessage: () => fail(), isTransient });
    await ucrm.pass(2000);
    expect(ucrm).toMatchObject({ dead: ['a'], queue: [] });
  });

  it('each attempt gets the message as it came, whatever the last one did to it', async () => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'a');
    const statuses = [];
    ucrm.listen({
      onMessage(_, { message }) {
        statuses.push(message.status);
        message.status = 'changed';
        fail();
      },
    });
    await ucrm.pass(2000);
    expect(statuses).toEqual(['accepted', 'accepted', 'accepted']);
  });

  it('a message is marked as seen only once it is handled, and is not repeated if that fails', async () => {
    const ucrm = simulate();
    for (const cause of 'ab') ucrm.arrive(NORTH, cause);
    const added = [];
    const seen = { has: () => false, add: (key) => fail(`${added.push(key)}`) };
    ucrm.listen({ onMessage: (cause) => cause === 'a' && fail(), seen });
    await ucrm.pass(5000);
    expect([ucrm.handled, ucrm.dead, added, ucrm.queue]).toEqual([['b'], ['a'], [ucrm.received[0].key], []]);
  });
});

describe('a stray high sequence id', () => {
  it.each([1, 2, 3])('covers no unseen message where only %i fit in maxReplyBytes', async (fit) => {
    const ucrm = simulate({ maxReplyBytes: fit * 450 + 40 });
    for (const sequenceId of [500, 1, 2, 3]) ucrm.arrive(NORTH, `${sequenceId}`, { sequenceId });
    ucrm.listen();
    await ucrm.pass(10_000);
    expect(ucrm).toMatchObject({ handled: ['500', '1', '2', '3'], lost: [], queue: [] });
    expect(ucrm.errors[0].kind).toBe('reply-too-large');
  });

  it('is not committed while the message behind it is too large to look at', async () => {
    const ucrm = simulate({ maxReplyBytes: 1000 });
    ucrm.arrive(NORTH, 'high', { sequenceId: 500 });
    ucrm.arrive(NORTH, 'large', { description: 'x'.repeat(3000) });
    ucrm.listen();
    await ucrm.pass(10_000);
    expect(ucrm).toMatchObject({ handled: ['high'], lost: [], queue: { length: 2 } });
  });

  it('covers none when sixty of them come first', async () => {
    const ucrm = simulate();
    for (const [index, cause] of series('high', 60).entries())
      ucrm.arrive(NORTH, cause, { sequenceId: 500 + index });
    for (const cause of series('low', 3)) ucrm.arrive(EAST, cause);
    ucrm.listen();
    await ucrm.pass(1000);
    expect(ucrm).toMatchObject({ handled: { length: 63 }, lost: [], queue: [] });
  });

  it.each([2, 10])('covers none at a UCRM that hands out %i at a time', async (maxMessages) => {
    const ucrm = simulate();
    ucrm.maxMessages = maxMessages;
    ucrm.arrive(NORTH, 'high', { sequenceId: 500 });
    for (const cause of series('low', 25)) ucrm.arrive(EAST, cause);
    ucrm.listen();
    await ucrm.pass(1000);
    expect(ucrm).toMatchObject({ handled: { length: 26 }, lost: [], queue: [] });
  });
});

describe('beforeCommit', () => {
  it('stops the commit by throwing, and the message is committed later without a repeat', async () => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'a');
    let hasLease = false;
    ucrm.listen({
      beforeCommit: async () => hasLease || fail('No lease'),
      seen: { has: () => false, add() {} },
    });
    await ucrm.pass(10_000);
    expect([ucrm.callsTo('commit'), ucrm.errors[0].message]).toEqual([[], 'No lease']);
    hasLease = true;
    await ucrm.pass(6000);
    expect(ucrm).toMatchObject({ handled: ['a'], queue: [] });
  });

  it.each([
    ['it', (_, freeze) => ({ beforeCommit: freeze })],
    [
      'the new token',
      (ucrm, freeze) => {
        const expired = `e30.${btoa('{"iat":1,"exp":1}').replaceAll('=', '')}.x`;
        ucrm.script.token = [
          () => respond(200, { token: expired }),
          () => respond(200, { token: expired }),
          freeze,
        ];
      },
    ],
  ])('commits no id from before a restart if %s takes long', async (_, arrange) => {
    const ucrm = simulate();
    ucrm.arrive(NORTH, 'before', { sequenceId: 5 });
    let isFirst = true;
    async function freeze() {
      if (!isFirst) return;
      isFirst = false;
      await sleep(3000);
      ucrm.queue = [];
      ucrm.arrive(NORTH, 'after', { sequenceId: 1 });
    }
    ucrm.listen(arrange(ucrm, freeze));
    await ucrm.pass(10_000);
    expect(ucrm).toMatchObject({ handled: ['before', 'after'], lost: [], queue: [] });
  });
});

it('on abort in a long backlog, what has been handled is committed and no more', async () => {
  const ucrm = simulate();
  for (const cause of series('', 300)) ucrm.arrive(NORTH, cause);
  ucrm.listen({ onMessage: (cause) => cause === '70' && ucrm.stop() });
  await ucrm.pass(1000);
  expect(ucrm).toMatchObject({
    outcome: 'stopped',
    handled: { length: 70 },
    lost: [],
    queue: { length: 230 },
  });
});

it('on abort while a message is being read, no handler starts', async () => {
  const read = (payload) => ucrm.stop() ?? app.read(payload);
  const ucrm = simulate({ apps: [{ ...app, read }] });
  ucrm.arrive(NORTH, 'a');
  ucrm.listen();
  await ucrm.pass(100);
  expect(ucrm).toMatchObject({ outcome: 'stopped', handled: [], queue: { length: 1 } });
});

it('on abort, the commit is tried even if the last one has only just failed', async () => {
  const ucrm = simulate();
  ucrm.script.commit = [() => respond(503, '', { 'retry-after': '30' })];
  ucrm.arrive(NORTH, 'a');
  ucrm.listen({ onMessage: (cause) => cause === 'b' && ucrm.stop() });
  await ucrm.pass(100);
  ucrm.arrive(NORTH, 'b');
  await ucrm.pass(2000);
  expect(ucrm).toMatchObject({ outcome: 'stopped', handled: ['a', 'b'], queue: [] });
});
