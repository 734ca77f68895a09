import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, sandbox, unreachable, until } from '#tools/testing/control-room/rooms.js';

const codesOf = async (room) => (await room.status()).problems.map(({ code }) => code);
const age = (room, table, column, seconds) =>
  room.sql(
    `update ucri2.${table} set ${column} = now() - interval '${seconds} seconds' where ${column} is not null`,
  );

it('names what has waited too long, and since when', async () => {
  const [room, peer] = [(await newRoom()).start(() => Promise.reject(new Error('Not now'))), await newPeer()];
  await peer.send(room, Acknowledgement, Handover.accept(Handover.start(openingOf(app))).message);
  await until(() => sandbox.waiting(room.oid) === 0).then(room.stop);
  await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });

  async function codesAfter(short, long) {
    await age(room, 'room', 'listened_at', short);
    await age(room, 'deadlines', 'due_at', short);
    await age(room, 'messages', 'queued_at', long);
    await age(room, 'events', 'at', long);
    return codesOf(room);
  }
  expect(await codesAfter(-20, 30)).toEqual(['dead-letters']);
  expect(await codesAfter(11, 61)).toEqual([
    'no-listener',
    'outbox-stuck',
    'events-stuck',
    'deadlines-stuck',
    'dead-letters',
  ]);
  const { problems, outbox } = await room.status();
  expect(problems[1].since).toBe(outbox.oldestAt);
});

it.each([
  ['broker-unreachable', { fetch: unreachable }],
  ['broker-refuses', { password: 'wrong' }],
])('every instance knows of %s, until the broker works again', async (code, changes) => {
  const room = await newRoom();
  const troubled = (await room.twin(changes)).start();
  await until(async () => {
    await age(room, 'room', 'broker_problem_at', 11);
    return (await codesOf(room)).includes(code);
  });
  await troubled.stop();
  room.start();
  await until(async () => (await codesOf(room)).length === 0);
  expect(room.errors).toEqual([]);
});
