import { app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import * as transports from '@ucri2/patient-transport';
import { expect, it } from 'vitest';
import { again, openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import {
  intercepting,
  newPeer,
  newRoom,
  sandbox,
  unreachable,
  until,
} from '#tools/testing/control-room/rooms.js';

const tomorrow = { before: new Date(Date.now() + 86_400_000) };

async function answered(room, peer, kind, opening, step) {
  await peer.tell(room, kind, opening);
  const [{ id, state }] = await room.conversations();
  await room.reply(id, step(state));
  await room.settled();
  return id;
}

it('deletes what has been quiet, and knows its repeats for 30 more days', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const incident = openingOf(app);
  const id = await answered(room, peer, Incident, incident, Handover.reject);
  const [{ messageId }] = await room.history(id);
  await peer.tell(room, TextNotification, textAbout(incident));
  await room.sql("update ucri2.conversations set opened_at = opened_at - interval '1 year'");
  await room.sql("update ucri2.messages set at = at - interval '1 year' where is_opening");
  expect(await room.purge({ before: new Date(Date.now() - 3_600_000) })).toEqual({
    conversations: 0,
    messages: 0,
  });
  expect(await room.purge(tomorrow)).toEqual({ conversations: 1, messages: 3 });
  expect([await room.conversation(id), await room.sql('select from ucri2.messages')]).toEqual([
    undefined,
    [],
  ]);

  async function typesAfter(days) {
    await room.sql(`update ucri2.seen set forget_at = forget_at - interval '${days} days'`);
    await room.purge(tomorrow);
    room.events.length = 0;
    await peer.tell(room, Incident, incident, { messageId });
    return room.types();
  }
  expect([await typesAfter(29), await typesAfter(2)]).toEqual([[], ['opened']]);
});

it('keeps what awaits an answer, a send, a handler or a look, and a booking until its arrival', async () => {
  let isCut = false;
  const room = await newRoom({
    fetch: intercepting('/send', (_, passOn) => (isCut ? unreachable() : passOn())),
  });
  const peer = await newPeer();
  room.start(({ type }) => {
    if (isCut && type !== 'opened') throw new Error('Not now');
  });
  const { Booking, Incident: Transport } = transports;
  const soon = new Date(Date.now() + 3_600_000).toISOString();
  await answered(
    room,
    peer,
    Transport,
    openingOf(transports.app, { arrivalTime: '2020-05-13T08:30:00Z' }),
    Booking.accept,
  );
  const booked = await answered(
    room,
    peer,
    Transport,
    openingOf(transports.app, { arrivalTime: soon }),
    Booking.accept,
  );
  await peer.tell(room, Incident, openingOf(app));
  const [{ id: unanswered }] = await room.conversations();

  const contradicted = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  for (const step of [Handover.accept, Handover.reject])
    await peer.tell(room, app.messages.acknowledgement, step(contradicted.state).message);
  const unhandled = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  await peer.tell(room, Incident, openingOf(app));
  const [unsent] = await room.conversations();
  isCut = true;
  await room.reply(unsent.id, Handover.reject(unsent.state));
  await room.send(TextNotification, textAbout(openingOf(app)), { to: peer.oid });
  await peer.send(room, app.messages.acknowledgement, Handover.reject(unhandled.state).message);
  await peer.send(room, TextNotification, textAbout(openingOf(app)));
  await until(() => sandbox.waiting(room.oid) === 0);

  expect(await room.purge(tomorrow)).toEqual({ conversations: 1, messages: 2 });
  const kept = (await room.conversations()).map(({ id }) => id).reverse();
  expect(kept).toEqual([booked, unanswered, contradicted.id, unhandled.id, unsent.id]);
});

it('goes through more than one batch', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  await answered(room, peer, Incident, openingOf(app), Handover.reject);
  await room.sql(`
    insert into ucri2.conversations (role, peer, app_id, app_version, lane, subject, is_incident, ids, opening, warnings, state, is_answered, has_ended)
    select role, peer, app_id, app_version, lane, subject, is_incident, ids, opening, warnings, state, is_answered, has_ended
    from ucri2.conversations, generate_series(1, 1200)`);
  expect(await room.purge(tomorrow)).toEqual({ conversations: 1201, messages: 2 });
});

it('deletes what nobody has answered only when told to, and a failed hand-back then still ends nothing', async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const incident = openingOf(app);
  const id = await answered(room, peer, Incident, incident, Handover.accept);
  sandbox.faults.failDelivery();
  await room.open(Incident, incident, { to: peer.oid, answerWithin: 600 });
  await room.event('undelivered').then(room.settled);
  await room.sql(`update ucri2.messages set at = at + interval '2 days' where conversation_id = ${id}`);
  expect(await room.purge(tomorrow)).toEqual({ conversations: 0, messages: 0 });
  expect(await room.purge({ ...tomorrow, unanswered: true })).toEqual({ conversations: 1, messages: 1 });
  await peer.tell(room, Incident, again(incident, { issue: 'Other' }));
  expect(room.events.at(-1)).toMatchObject({ type: 'changed', conversation: { id } });
});
