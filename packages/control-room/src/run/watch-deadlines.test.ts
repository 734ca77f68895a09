import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import * as transports from '@ucri2/patient-transport';
import { expect, it } from 'vitest';
import { again, openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import {
  intercepting,
  newPeer,
  newRoom,
  sandbox,
  sentBy,
  unreachable,
  until,
} from '#tools/testing/control-room/rooms.js';

const secondsLeft = async (room) =>
  (
    await room.sql(
      'select extract(epoch from confirm_by - now())::text as left from ucri2.messages where confirm_by is not null',
    )
  ).map(({ left }) => Number(left));
const passConfirmBy = (room) =>
  room.sql('update ucri2.messages set confirm_by = now() where confirm_by is not null');
const deliveriesOf = async (room, id) => (await room.history(id)).flatMap(({ delivery }) => delivery ?? []);

it('a cancellation that the broker forgets raises one alarm, and goes out again under its id', async () => {
  const [room, peer] = [(await newRoom({ confirmWithin: 600 })).start(), await newPeer()];
  await peer.tell(room, transports.Incident, openingOf(transports.app));
  const { id } = await room.answer(room.events[0].conversation.id, 'accept');
  await room.settled().then(peer.drain).then(room.settled);
  await room.answer(id, 'reject', {}, { from: 'accepted' }).then(room.settled);
  sandbox.faults.restart();
  expect(await secondsLeft(room)).toEqual([expect.closeTo(600, -2)]);

  await passConfirmBy(room);
  const { messageId } = await room.event('undelivered');
  await room.settled();
  expect(room.events[1]).toMatchObject({ alarm: 'undelivered', delivery: 'unknown', conversation: { id } });
  expect(sentBy(room).slice(1)).toMatchObject(Array(2).fill({ messageId, timeout: 600 }));
  expect([await deliveriesOf(room, id), await secondsLeft(room)]).toEqual([['delivered', 'unknown'], []]);
  await peer.drain().then(room.settled);
  expect(await deliveriesOf(room, id)).toEqual(['delivered', 'delivered']);
});

it('a message that two instances have sent keeps its deadline, whichever records that last', async () => {
  let thaw = () => {};
  const thawed = new Promise((resolve) => {
    thaw = resolve;
  });
  const fetch = intercepting('/send', (_, passOn) => passOn().finally(() => thawed));
  const [room, peer] = [(await newRoom({ fetch })).start(), await newPeer()];
  await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  await until(() => sentBy(room).length > 0);
  // What the successor of a frozen instance leaves behind.
  await room.sql(
    "update ucri2.messages set delivery = 'sent', due_at = null, confirm_by = now() + interval '610 seconds'",
  );
  thaw();
  await room.stop();
  expect(await secondsLeft(room)).toEqual([expect.closeTo(610, -2)]);
});

it('a text that is still queued raises an alarm, and is still tried', async () => {
  let isCut = true;
  const fetch = intercepting('/send', (_, passOn) => (isCut ? unreachable() : passOn()));
  const [room, peer] = [(await newRoom({ fetch })).start(), await newPeer()];
  const messageId = await room.send(TextNotification, textAbout(openingOf(app)), { to: peer.oid });
  expect(await secondsLeft(room)).toEqual([expect.closeTo(3600, -2)]);
  await passConfirmBy(room);
  expect(await room.event('undelivered')).toMatchObject({ messageId, delivery: 'unknown' });
  isCut = false;
  await room.settled();
  expect(sentBy(room)).toMatchObject([{ messageId }]);
});

it('a reply confirms an opening, unless that has been changed, and no opening goes out again by itself', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const offer = (opening) => room.open(Incident, opening, { to: peer.oid, answerWithin: 600 });
  const [plain, changed] = [await offer(openingOf(app)), await offer(openingOf(app))];
  await offer(again(changed.opening, { issue: 'Other' })).then(room.settled);
  for (const { state } of [plain, changed])
    await peer.tell(room, Acknowledgement, Handover.accept(state).message);
  await passConfirmBy(room);
  await room.event('undelivered', 1).then(room.settled);
  expect([await deliveriesOf(room, plain.id), await deliveriesOf(room, changed.id)]).toEqual([
    ['delivered'],
    ['unknown', 'unknown'],
  ]);
  expect(sentBy(room)).toHaveLength(3);
});

it('after a start, a status that waits at the broker is read before its absence raises an alarm', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const { id } = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  await room.settled().then(room.stop).then(peer.drain);
  await passConfirmBy(room);
  await room.start().settled();
  expect([await deliveriesOf(room, id), room.events]).toEqual([['delivered'], []]);
});

it("remindAfter raises one alarm for a peer's opening that nobody answers", async () => {
  const [room, peer] = [(await newRoom({ remindAfter: 600 })).start(), await newPeer()];
  const incident = openingOf(app);
  for (const each of [incident, openingOf(app)]) await peer.tell(room, Incident, each);
  await room.answer(room.events[1].conversation.id, 'accept');
  await room.sql('update ucri2.deadlines set due_at = now()');
  await room.event('overdue');
  await peer.tell(room, Incident, again(incident, { issue: 'Other' }));
  expect(room.seen()).toEqual(['opened', 'opened', 'overdue unanswered', 'changed']);
  expect(room.events[2].conversation).toMatchObject({ role: 'receiver', opening: incident });
  await until(async () => (await room.sql('select from ucri2.deadlines')).length === 0);
});
