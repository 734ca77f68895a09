import { app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import { expect, it } from 'vitest';
import { again, openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, rejection, sandbox, sentBy, until } from '#tools/testing/control-room/rooms.js';

async function roomWithWorklist() {
  const room = await newRoom();
  await room.sql('create table ucri2.worklist (event text)');
  return Object.assign(room, {
    note: (transaction, { id }) =>
      transaction.query(`insert into ${room.options.schema}.worklist values ($1)`, [id]),
    worklist: async () => (await room.sql('select event from ucri2.worklist')).map(({ event }) => event),
  });
}

it.each([
  ['throws', () => Promise.reject(new Error('Geheim'))],
  ['hangs', () => new Promise(() => {})],
  ['hides a failed query', (transaction) => transaction.query('select 1 / 0').catch(() => {})],
  ['rolls back', (transaction) => transaction.query('rollback')],
])('a handler that %s has no effect, and the next try has exactly one', async (_, fail) => {
  const [room, peer] = [await roomWithWorklist(), await newPeer()];
  let failures = 2;
  room.start(
    async (event, transaction) => {
      await room.note(transaction, event);
      await room.reply(event.conversation.id, Handover.accept(event.conversation.state));
      if (failures-- > 0) await fail(transaction);
    },
    { handlerTimeoutMs: 1500 },
  );
  await peer.tell(room, Incident, openingOf(app));
  const { id } = room.events.at(-1);
  expect([await room.worklist(), sentBy(room).length]).toEqual([[id], 1]);
  expect(room.errors.slice(0, 2)).toMatchObject(Array(2).fill({ name: 'EventError', eventId: id }));
  expect(room.errors[0].message).not.toContain('Geheim');
});

it('a room call joins its handler, awaited or not, and one after its end has its own transaction', async () => {
  const [room, peer] = [await roomWithWorklist(), await newPeer()];
  let resume = () => {};
  const ended = new Promise((resolve) => {
    resume = resolve;
  });
  const seen = {};
  room.start(async ({ conversation: { id, state } }, transaction) => {
    await room.reply(id, Handover.accept(state));
    seen.within = (await room.conversation(id)).state;
    room.send(TextNotification, textAbout(state), { to: peer.oid });
    seen.query = ended.then(() => rejection(transaction.query('select 1')));
    seen.named = ended.then(() => rejection(room.reply(id, Handover.complete(seen.within), { transaction })));
    seen.later = seen.named.then(() => room.reply(id, Handover.complete(seen.within)));
  });
  await peer.tell(room, Incident, openingOf(app));
  expect(sentBy(room).map(({ payload }) => payload.schemaId)).toEqual(['acknowledgement', 'notification']);
  resume();
  expect([seen.within.status, (await seen.later).state.status]).toEqual(['accepted', 'completed']);
  expect([(await seen.query).message, (await seen.named).name]).toEqual([
    expect.stringContaining('has ended'),
    'TypeError',
  ]);
});

it('a failing event holds up its own conversation, and neither its alarms nor other conversations', async () => {
  const [room, peer] = [await newRoom(), await newPeer()];
  let isBroken = true;
  const own = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  const incident = openingOf(app, { issue: 'Poison' });
  room.start(({ type, conversation }) => {
    const isPoison =
      type === 'opened'
        ? conversation.opening.issue === 'Poison'
        : type === 'notified' && conversation.id === own.id;
    if (isBroken && isPoison) throw new Error('Not now');
  });
  await peer.send(room, Incident, incident);
  await peer.send(room, Incident, again(incident, { issue: 'Worse' }));
  await peer.send(room, TextNotification, textAbout(incident));
  await peer.send(room, TextNotification, textAbout(own.opening));
  await peer.send(room, Incident, openingOf(app));
  await room.event('opened');
  await until(() => sentBy(room).length > 0);
  await sandbox.faults.expireMessages();
  await room.sql('update ucri2.deadlines set due_at = now()');
  await Promise.all([room.event('overdue'), room.event('undelivered')]);
  expect(room.events.splice(0)).toHaveLength(3);

  isBroken = false;
  await room.settled();
  const ofIncident = room.events.filter(({ conversation }) => conversation.id !== own.id);
  expect(ofIncident.map(({ type, conversation }) => `${type} ${conversation.opening.issue}`)).toEqual([
    'opened Poison',
    'changed Worse',
    'notified Worse',
  ]);
});

it('two instances handle each event once, and in order', async () => {
  const [room, peer] = [await roomWithWorklist(), await newPeer()];
  const handled = [];
  for (const instance of [room, await room.twin()]) {
    instance.start(async (event, transaction) => {
      await room.note(transaction, event);
      handled.push(event.conversation.opening);
    });
  }
  const incidents = [1, 2, 3].map(() => openingOf(app));
  const issues = ['1', '2', '3', '4', '5'];
  for (const issue of issues)
    await Promise.all(incidents.map((incident) => peer.send(room, Incident, again(incident, { issue }))));
  await room.settled();
  expect((await room.worklist()).length).toBe(15);
  for (const { sharedIncidentId } of incidents) {
    expect(
      handled.filter((each) => each.sharedIncidentId === sharedIncidentId).map(({ issue }) => issue),
    ).toEqual(issues);
  }
});
