import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { intercepting, newPeer, newRoom, sandbox, until } from '#tools/testing/control-room/rooms.js';

const isListening = async (instance) => (await instance.status()).listening;

it('one instance listens, and another takes over when it stops', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  await until(() => isListening(room));
  const twin = (await room.twin()).start();
  await peer.tell(room, Incident, openingOf(app));
  expect([await isListening(room), await isListening(twin), twin.client.status().listening]).toEqual([
    true,
    false,
    false,
  ]);
  await room.stop();
  await peer.tell(twin, Incident, openingOf(app));
  expect([await isListening(room), await isListening(twin), (await twin.conversations()).length]).toEqual([
    false,
    true,
    2,
  ]);
});

it('an instance that has lost its lease commits nothing, and the message it has stored is not doubled', async () => {
  const peer = await newPeer();
  async function stealLease(_, passOn) {
    const response = await passOn();
    await room.sql(
      "update ucri2.room set listener = gen_random_uuid(), listens_until = now() + interval '1 hour'",
    );
    return response;
  }
  const room = await newRoom({ fetch: intercepting('/receive', stealLease) });
  await peer.send(room, Incident, openingOf(app));
  room.start();
  await until(async () => room.events.length + room.errors.length > 0 && !(await isListening(room)));
  expect(sandbox.waiting(room.oid)).toBe(1);
  await room.stop();

  await room.sql('update ucri2.room set listens_until = now()');
  const twin = (await room.twin({ fetch: undefined })).start();
  await twin.settled();
  expect([...room.types(), ...twin.types()]).toEqual(['opened']);
});

it('two instances that both listen double nothing', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  // With this, every lease has run out as soon as it is taken.
  await room.sql(
    "create function ucri2.expire() returns trigger language plpgsql as 'begin new.listens_until = now(); return new; end'",
  );
  await room.sql(
    'create trigger expire before update on ucri2.room for each row execute function ucri2.expire()',
  );
  const instances = [room.start(), (await room.twin()).start()];
  await until(async () => (await Promise.all(instances.map(isListening))).every(Boolean));
  for (let count = 0; count < 30; count++) await peer.send(room, Incident, openingOf(app));
  await until(async () => (await room.conversations()).length >= 30);
  await room.sql('drop trigger expire on ucri2.room');
  await room.settled();
  expect(instances.flatMap(({ types }) => types())).toEqual(Array(30).fill('opened'));
  expect(instances.flatMap(({ errors }) => errors).filter(({ name }) => name !== 'LeaseError')).toEqual([]);
});

it('while the tables cannot be written, a message waits at the broker and becomes no dead letter', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  await room.sql('alter table ucri2.reply_keys rename to away');
  await peer.send(room, Incident, openingOf(app));
  await until(() => room.errors.length > 4);
  expect([sandbox.waiting(room.oid), room.errors[0].name]).toEqual([1, 'DatabaseError']);
  await room.sql('alter table ucri2.away rename to reply_keys');
  await room.settled();
  expect(room.types()).toEqual(['opened']);
});

it("the database's error quotes nothing of a message", async () => {
  const room = await newRoom();
  await room.sql('alter table ucri2.conversations add check (opening::integer > 0)');
  const opening = room.open(Incident, openingOf(app, { issue: 'Geheim' }), {
    to: '2.999.9',
    answerWithin: 60,
  });
  await expect(opening).rejects.toMatchObject({ code: '22P02', message: 'The database has failed (22P02).' });
});
