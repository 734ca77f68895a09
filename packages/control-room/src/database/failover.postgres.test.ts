// No silent connection ever answers again, so a room that waits for one never passes. The benchmark has the times.
import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { database } from '#tools/testing/control-room/database.js';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { fill, forwardedPool, newPool, urlFor } from '#tools/testing/control-room/pools.js';
import { newPeer, newRoom, sandbox, sentBy, until } from '#tools/testing/control-room/rooms.js';

const open = (room, to = '2.999.9') => room.open(Incident, openingOf(app), { to, answerWithin: 600 });

async function expectToWork(room, peer) {
  const [opened, sent] = [room.events.length, sentBy(room).length];
  await peer.send(room, Incident, openingOf(app));
  await until(() => room.events.length > opened);
  await until(() => open(room, peer.oid).catch(() => false));
  await until(() => sentBy(room).length > sent);
}

it('a server that accepts connections and stays silent does not fill the pool for good', async () => {
  const { network, pool } = await forwardedPool();
  const [room, peer] = [(await newRoom({ database: pool })).start(), await newPeer()];
  network.silent(true);
  network.cut();
  await until(() => room.errors.length > 0 && pool.idleCount === 0);
  // The user's own queries take places too.
  const queries = Promise.allSettled(Array.from({ length: 10 }, () => pool.query('select')));
  expect(pool.totalCount).toBe(10);
  network.silent(false);
  await expectToWork(room, peer);
  await queries;
});

it('half-open connections are replaced, and the locks that they hold are freed', async () => {
  const { network, pool } = await forwardedPool({ idleTimeoutMillis: 0 });
  const [room, peer] = [await newRoom({ database: pool }), await newPeer()];
  let attempts = 0;
  // No time limit of the server ends the first attempt, whose transaction has locked the event.
  room.start(() => ++attempts === 1 && network.halfOpen(), { handlerTimeoutMs: 3_600_000 });
  await fill(pool);
  await peer.send(room, Incident, openingOf(app));
  await until(() => attempts === 2);
  await expectToWork(room, peer);
  expect(await room.deadLetters()).toEqual([]);
  expect(room.errors.map(({ cause }) => cause?.message)).toContain(
    'The database has failed (ETIMEDOUT): the connection has stopped answering.',
  );
});

it('a call does not fail for connections that have died while they were idle', async () => {
  const { network, pool } = await forwardedPool({ idleTimeoutMillis: 0 });
  const room = await newRoom({ database: pool });
  await fill(pool);
  await Promise.all([open(room), open(room)]);
  network.halfOpen();
  await open(room);
  expect(await room.conversations()).toHaveLength(3);
});

it('a process that never calls run outlives the end of its idle connections', async () => {
  const pool = newPool();
  const room = await newRoom({ database: pool });
  await database.query('select pg_terminate_backend($1)', await pool.backends());
  // An `error` event without a listener would fail this file.
  await until(() => pool.totalCount === 0);
  await open(room);
  expect(await room.conversations()).toHaveLength(1);
});

it('leaves a server that has become a standby, though its connections stay open', async () => {
  await database.query('create role demoted superuser login');
  const options = { connectionString: urlFor('demoted'), idleTimeoutMillis: 0 };
  const [first, peer] = [await newRoom({ database: newPool(options) }), await newPeer()];
  await database.query('alter role demoted set default_transaction_read_only = on');
  const pool = newPool(options);
  const room = await first.twin({ database: pool });
  await expect(open(room)).rejects.toThrow(/\(25006\).*read-only/);
  await until(() => pool.totalCount === 0);
  await fill(pool);
  await database.query('alter role demoted reset default_transaction_read_only');
  await expectToWork(room.start(), peer);
});

it('twelve rooms on one default pool share one connection for their notifications', async () => {
  const [pool, peer] = [newPool(), await newPeer()];
  const rooms = [];
  while (rooms.length < 12) rooms.push((await newRoom({ database: pool })).start());
  await Promise.all(rooms.map((room) => peer.send(room, Incident, openingOf(app))));
  await Promise.all(rooms.map((room) => room.event('opened')));
  await until(() => rooms.every(({ oid }) => sandbox.waiting(oid) === 0));
  expect(await pool.backends("query like 'listen%'")).toHaveLength(1);
  expect(rooms.flatMap(({ errors }) => errors)).toEqual([]);
});
