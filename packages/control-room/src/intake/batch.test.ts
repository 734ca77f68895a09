import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, sandbox, until } from '#tools/testing/control-room/rooms.js';

/** Three messages of one sender and one of another, which the room will get in one poll. */
async function backlogWithPoison(check) {
  const [room, peer, other] = [await newRoom(), await newPeer(), await newPeer()];
  await room.sql(`alter table ucri2.conversations add constraint poison check (${check})`);
  for (const issue of ['Before', 'Poison', 'After'])
    await peer.send(room, Incident, openingOf(app, { issue }));
  await other.send(room, Incident, openingOf(app, { issue: 'Other' }));
  const issues = async () => (await room.conversations()).map(({ opening }) => opening.issue).reverse();
  return { room: room.start(), issues };
}

it('a message whose data the database refuses becomes a dead letter, and the rest of its poll is stored', async () => {
  const { room, issues } = await backlogWithPoison(
    "case when opening like '%Poison%' then opening::integer > 0 end",
  );
  await room.settled();
  expect(await issues()).toEqual(['Before', 'After', 'Other']);
  expect(await room.deadLetters()).toMatchObject([{ issues: [{ code: 'handler-failed' }] }]);
});

it("a message that fails for a reason that may pass holds up only its sender's later ones", async () => {
  const { room, issues } = await backlogWithPoison("opening not like '%Poison%'");
  await room.event('opened', 1);
  await until(() => room.errors.length > 3);
  expect([await issues(), sandbox.waiting(room.oid)]).toEqual([['Before', 'Other'], 4]);
  await room.sql('alter table ucri2.conversations drop constraint poison');
  await room.settled();
  expect(await issues()).toEqual(['Before', 'Other', 'Poison', 'After']);
});

it('a backlog of more than one batch keeps its order, with repeats among it', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  const incident = openingOf(app);
  const issues = Array.from({ length: 30 }, (_, index) => `${index}`);
  for (const issue of issues) {
    sandbox.faults.duplicate();
    await peer.send(room, Incident, again(incident, { issue }));
  }
  await room.start().settled();
  expect(room.events.map(({ conversation }) => conversation.opening.issue)).toEqual(issues);
});
