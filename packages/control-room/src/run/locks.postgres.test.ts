import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import * as requests from '@ucri2/resource-request';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { database, postgresUrl, usersTransaction } from '#tools/testing/control-room/database.js';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, sandbox, unreachable, until } from '#tools/testing/control-room/rooms.js';

it("a locked conversation holds up none of its sender's other messages, and keeps the order of its own", async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const incident = openingOf(app);
  await peer.tell(room, Incident, incident);
  const { id, state } = room.events.pop().conversation;
  await usersTransaction(async (transaction) => {
    await room.reply(id, Handover.accept(state), { transaction });
    await peer.send(room, Incident, again(incident, { issue: 'First change' }));
    await peer.send(room, Incident, openingOf(app, { issue: 'Another emergency' }));
    await room.event('opened');
    await until(async () => (await room.status()).events.count === 1);
    expect(room.types()).toEqual(['opened']);
  });
  await peer.send(room, Incident, again(incident, { issue: 'Second change' }));
  await room.event('changed', 1);
  expect(room.events.map(({ conversation }) => conversation.opening.issue)).toEqual([
    'Another emergency',
    'First change',
    'Second change',
  ]);
  expect(room.errors).toEqual([]);
});

it("a user's transaction that changes an unsent opening delays no other conversation's alarms", async () => {
  const room = (await newRoom({ fetch: unreachable })).start();
  const options = { to: '2.999.9', answerWithin: 600 };
  const { opening } = await room.open(Incident, openingOf(app), options);
  const request = openingOf(requests.app, { sharedIncidentId: opening.sharedIncidentId });
  const others = [
    await room.open(Incident, openingOf(app), options),
    await room.open(requests.ResourceRequest, request, options),
  ];
  await room.stop();
  await room.sql('update ucri2.conversations set answer_by = now()');
  await room.sql('update ucri2.deadlines set due_at = now()');

  await usersTransaction(async (transaction) => {
    await room.open(Incident, again(opening, { issue: 'Other' }), { ...options, transaction });
    await room.resend((await room.history(others[0].id))[0].messageId, { answerWithin: 600, transaction });
    await room.start().event('overdue');
    await until(() =>
      room.events.some(
        ({ type, conversation }) => type === 'undelivered' && conversation.id === others[1].id,
      ),
    );
    expect(room.events.filter(({ type }) => type === 'overdue')).toMatchObject([
      { conversation: { id: others[1].id } },
    ]);
  });
  expect(room.errors.filter(({ name }) => name === 'DatabaseError')).toEqual([]);
});

it("a status for a message that a user's transaction holds waits, and holds up nothing else", async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const { id } = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  await room.settled().then(room.stop);
  await peer.drain();
  await peer.send(room, Incident, openingOf(app));
  await usersTransaction(async (transaction) => {
    await room.resend((await room.history(id))[0].messageId, { transaction });
    await room.start().event('opened');
    await until(() => sandbox.waiting(room.oid) === 0);
  });
  await room.settled();
  expect([(await room.conversation(id)).delivery, room.errors]).toEqual(['delivered', []]);
});

it('two acceptances that wait behind locks and come free together are still accepted twice', async () => {
  const room = (await newRoom()).start();
  await (await room.twin()).start();
  const peers = [await newPeer(), await newPeer()];
  const incident = openingOf(app);
  const offerToBoth = async (transaction) => {
    for (const { oid } of peers)
      await room.open(Incident, incident, { to: oid, answerWithin: 600, transaction });
  };
  await usersTransaction(offerToBoth);
  await usersTransaction(async (transaction) => {
    await offerToBoth(transaction);
    for (const peer of peers)
      await peer.send(room, Acknowledgement, Handover.accept(Handover.start(incident)).message);
    await until(async () => (await room.sql('select from ucri2.inbox')).length === 2);
  });
  await room.settled();
  const histories = await Promise.all((await room.conversations()).map(({ id }) => room.history(id)));
  expect(histories.flat().flatMap(({ warnings }) => warnings.map(({ code }) => code))).toEqual([
    'accepted-twice',
  ]);
});

it('a handler that hangs holds up no other conversation, and all of them together no alarm', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  const hanging = [];
  room.start(
    ({ type, conversation }) =>
      type === 'opened' &&
      conversation.opening.issue === 'Hang' &&
      new Promise((resolve) => hanging.push(resolve)),
    { handlerTimeoutMs: 600_000 },
  );
  await peer.send(room, Incident, openingOf(app, { issue: 'Hang' }));
  await peer.send(room, Incident, openingOf(app));
  await room.event('opened');
  for (let count = 0; count < 30; count++) await peer.send(room, Incident, openingOf(app, { issue: 'Hang' }));
  await until(() => sandbox.waiting(room.oid) === 0);
  await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 0.001 });
  await room.event('overdue');
  const stopping = room.stop();
  for (const resolve of hanging) resolve();
  await stopping;
  expect(hanging).toHaveLength(8);
});

it('a handler that hangs within a query is rolled back too', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  const seconds = [600];
  room.start((_, transaction) => transaction.query('select pg_sleep($1)', [seconds.pop() ?? 0]), {
    handlerTimeoutMs: 500,
  });
  await peer.tell(room, Incident, openingOf(app));
  expect(room.errors[0].cause.message).toContain('within 500 ms');
});

it('a client outside a transaction is refused', async () => {
  const room = await newRoom();
  const transaction = await database.connect();
  onTestFinished(() => transaction.release());
  await expect(
    room.open(Incident, openingOf(app), { to: '2.999.9', answerWithin: 60, transaction }),
  ).rejects.toThrow(TypeError);
  expect(await room.conversations()).toEqual([]);
});

it.each([
  ['one connection', { max: 1 }],
  [
    'raw values',
    { types: { getTypeParser: (oid) => ([20, 1184].includes(oid) ? String : pg.types.getTypeParser(oid)) } },
  ],
  [
    'another isolation level and time zone',
    { options: '-c default_transaction_isolation=serializable -c timezone=Asia/Kathmandu' },
  ],
])('works on a pool with %s, and outlives the loss of its connections', async (name, options) => {
  const pool = new pg.Pool({ connectionString: postgresUrl, application_name: name, ...options });
  onTestFinished(() => pool.end());
  const [room, peer] = [await newRoom({ database: pool }), await newPeer()];
  room.start(({ conversation: { id, state } }) => room.reply(id, Handover.accept(state)));
  await peer.tell(room, Incident, openingOf(app));
  await database.query('select pg_terminate_backend(pid) from pg_stat_activity where application_name = $1', [
    name,
  ]);
  await peer.send(room, Incident, openingOf(app));
  await until(() => sandbox.waiting(peer.oid) >= 2);
  expect(Math.abs(Date.parse(room.events[1].at) - Date.now())).toBeLessThan(600_000);
});

it("a user's transaction whose connection is lost gets a DatabaseError, which is worth a retry", async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  const transaction = new pg.Client({ connectionString: postgresUrl }).on('error', () => {});
  await transaction.connect();
  await transaction.query('begin');
  const ended = new Promise((resolve) => transaction.on('end', resolve));
  await database.query('select pg_terminate_backend($1)', [transaction.processID]);
  await ended;
  const opening = room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 60, transaction });
  await expect(opening).rejects.toMatchObject({ name: 'DatabaseError' });
});
