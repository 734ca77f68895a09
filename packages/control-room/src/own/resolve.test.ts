import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import { describe, expect, it } from 'vitest';
import { usersTransaction } from '#tools/testing/control-room/database.js';
import { openingOf, textAbout } from '#tools/testing/control-room/messages.js';
import {
  newPeer,
  newRoom,
  overdueWith,
  rejection,
  roomWithFaultyBroker,
  until,
} from '#tools/testing/control-room/rooms.js';

const LATER = { before: new Date(Date.now() + 86_400_000) };
const strayReply = (opening = openingOf(app)) => Handover.accept(Handover.start(opening)).message;

describe('the list of alarms', () => {
  it('has one entry for the two alarms of an unsent opening, whatever its handler does', async () => {
    const room = (await newRoom()).start(() => Promise.reject(new Error('broken')));
    const { id } = await room.open(Incident, openingOf(app), { to: '2.999.404', answerWithin: 600 });
    const [{ messageId }] = await room.history(id);
    await until(async () => (await room.alarms()).length > 0);
    await room.sql('update ucri2.deadlines set due_at = now()');
    await until(async () => (await room.alarms())[0]?.alarms.length === 2);
    await room.stop();

    const twin = (await room.twin()).start();
    const [entry, ...others] = await twin.alarms();
    expect([entry, others]).toEqual([
      {
        ...{ id: entry.id, raisedAt: expect.any(String), alarms: ['undelivered', 'overdue'], status: 'open' },
        ...{ peer: '2.999.404', conversation: await room.conversation(id) },
        ...{ messageId, delivery: 'failed', code: 470 },
      },
      [],
    ]);
    await twin.settled();
    expect(twin.events.map(({ alarmId }) => alarmId)).toEqual([entry.id, entry.id]);
    expect(await twin.status()).toMatchObject({
      alarms: { count: 1, oldestAt: entry.raisedAt },
      problems: [],
    });
  });

  it('keeps an entry whose answer has come as cleared, and opens it again for a further cause', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const { state, alarmId } = await overdueWith(room, peer);
    await peer.tell(room, Acknowledgement, Handover.accept(state).message);
    expect(room.events[1]).toMatchObject({ type: 'replied', alarmId });
    expect(room.events[1].alarm).toBeUndefined();
    expect(await room.alarms()).toMatchObject([{ id: alarmId, status: 'cleared' }]);
    expect([await room.alarms({ status: 'open' }), await room.alarms({ status: 'cleared' })]).toMatchObject([
      [],
      [{ id: alarmId }],
    ]);

    await peer.tell(room, Acknowledgement, Handover.reject(state).message);
    const { deadLetterId, issues } = room.events[2];
    expect(await room.alarms({ status: 'open' })).toMatchObject([
      { id: alarmId, alarms: ['overdue', 'dead-letter'], deadLetterId, issues },
    ]);
  });

  it('does not call an entry cleared while one of its causes stands', async () => {
    const [room, peer] = [(await roomWithFaultyBroker()).start(), await newPeer()];
    const { opening, state, alarmId } = await overdueWith(room, peer);
    room.broker.refusesWith = 464;
    await room.open(Incident, { ...opening, issue: 'Changed' }, { to: peer.oid, answerWithin: 600 });
    const { messageId } = await room.event('undelivered');
    await peer.tell(room, Acknowledgement, Handover.accept(state).message);
    expect((await room.event('replied')).alarmId).toBeUndefined();
    expect(await room.alarm(alarmId)).toMatchObject({ status: 'open', messageId });

    room.broker.refusesWith = undefined;
    await room.resend(messageId).then(room.settled).then(peer.drain).then(room.settled);
    expect(await room.alarm(alarmId)).toMatchObject({ status: 'cleared', delivery: 'delivered' });
  });

  it('holds an undelivered text, so that it can be read out', async () => {
    const room = (await newRoom()).start();
    const message = textAbout(openingOf(app), 'Tor \0 offen');
    const messageId = await room.send(TextNotification, message, { to: '2.999.404' });
    const { alarmId } = await room.event('undelivered');
    expect(await room.alarms()).toMatchObject([
      {
        id: alarmId,
        peer: '2.999.404',
        messageId,
        appId: 'notification_text',
        schemaId: 'notification',
        message,
      },
    ]);
  });

  it('clears the entry of a redriven letter, with the event that comes of it', async () => {
    const [bare, peer] = [(await newRoom({ apps: [] })).start(), await newPeer()];
    await peer.tell(bare, Incident, openingOf(app));
    const { alarmId, deadLetterId } = await bare.event('dead-letter');
    expect(await bare.alarms()).toMatchObject([
      { id: alarmId, status: 'open', peer: peer.oid, deadLetterId },
    ]);
    await bare.stop();
    const room = (await bare.twin({ apps: [app] })).start();
    await room.redrive(deadLetterId);
    expect(await room.event('opened')).toMatchObject({ alarmId });
    expect(await room.alarms()).toMatchObject([{ id: alarmId, status: 'cleared' }]);
  });

  it("names the conversation's entry when a redriven answer clears two", async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const { state, alarmId } = await overdueWith(room, peer);
    await room.stop();
    const bare = (await room.twin({ apps: [] })).start();
    await peer.tell(bare, Acknowledgement, Handover.accept(state).message);
    const { deadLetterId } = await bare.event('dead-letter');
    await bare.stop();
    const again = (await room.twin()).start();
    await again.redrive(deadLetterId);
    expect(await again.event('replied')).toMatchObject({ alarmId });
    expect(await again.alarms()).toMatchObject([{ status: 'cleared' }, { id: alarmId, status: 'cleared' }]);
  });

  it('gives pages, and the entries of one conversation', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const [first, second] = [await overdueWith(room, peer), await overdueWith(room, peer)];
    const idsOf = async (filter) => (await room.alarms(filter)).map(({ id }) => id);
    expect(await idsOf({ limit: 1 })).toEqual([second.alarmId]);
    expect(await idsOf({ before: second.alarmId })).toEqual([first.alarmId]);
    expect(await idsOf({ conversationId: first.id })).toEqual([first.alarmId]);
  });
});

describe('resolve', () => {
  it('ends the entry, changes nothing else, and keeps the first note', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const { id, state, alarmId } = await overdueWith(room, peer);
    const before = await room.conversation(id);
    const resolved = await room.resolve(alarmId, { note: 'Called \0 \ud83d' });
    expect(resolved).toMatchObject({ status: 'resolved', note: 'Called \0 \ud83d', conversation: before });
    expect(await room.resolve(alarmId, { note: 'Again' })).toEqual(resolved);
    expect([await room.alarms(), await room.alarms({ status: 'resolved' })]).toEqual([[], [resolved]]);

    await peer.tell(room, Acknowledgement, Handover.accept(state).message);
    await peer.tell(room, Acknowledgement, Handover.reject(state).message);
    const [next] = await room.alarms();
    expect(next.alarms).toEqual(['dead-letter']);
    expect(room.events.map((event) => event.alarmId)).toEqual([alarmId, undefined, next.id]);
    expect(next.id).not.toBe(alarmId);
  });

  it('joins a transaction, and refuses bad input without a change', async () => {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const { alarmId } = await overdueWith(room, peer);
    await rejection(
      usersTransaction((transaction) => room.resolve(alarmId, { transaction }).then(() => Promise.reject())),
    );
    for (const id of ['999', 'x', ''])
      expect((await rejection(room.resolve(id))).issues).toMatchObject([{ code: 'foreign-id' }]);
    for (const options of [{ note: 'x'.repeat(2001) }, { note: 1 }, { notes: '' }])
      expect(await rejection(room.resolve(alarmId, options))).toBeInstanceOf(TypeError);
    for (const filter of [{ status: 'all' }, { conversationId: 1 }, { limit: 0 }])
      expect(await rejection(room.alarms(filter))).toBeInstanceOf(TypeError);
    expect(await room.alarms()).toMatchObject([{ status: 'open' }]);
    expect((await room.resolve(alarmId, { note: '🚑'.repeat(2000) })).status).toBe('resolved');
  });

  it('comes with dismiss, unless the entry has another cause', async () => {
    const [room, peer] = [(await roomWithFaultyBroker()).start(), await newPeer()];
    await peer.tell(room, Acknowledgement, strayReply());
    await room.dismiss(room.events[0].deadLetterId);
    expect(await room.alarms()).toEqual([]);

    room.broker.refusesWith = 464;
    const { state } = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
    await room.event('undelivered');
    await peer.tell(room, Acknowledgement, Handover.accept(state).message);
    await peer.tell(room, Acknowledgement, Handover.reject(state).message);
    await room.dismiss((await room.event('dead-letter', 1)).deadLetterId);
    expect(await room.alarms()).toMatchObject([{ status: 'open', alarms: ['undelivered', 'dead-letter'] }]);
  });

  it('comes with the answer to an unanswered opening', async () => {
    const [room, peer] = [(await newRoom({ remindAfter: 0.1 })).start(), await newPeer()];
    await peer.tell(room, Incident, openingOf(app));
    const { conversation, alarmId } = await room.event('overdue');
    await room.answer(conversation.id, 'accept');
    expect(await room.alarm(alarmId)).toMatchObject({ status: 'resolved', alarms: ['unanswered'] });
  });
});

describe('an entry goes with what it belongs to, and holds up nothing', () => {
  async function roomWithEntries() {
    const [room, peer] = [(await newRoom()).start(), await newPeer()];
    const { opening } = await overdueWith(room, peer);
    await room.send(TextNotification, textAbout(opening), { to: '2.999.404' });
    await room.event('undelivered');
    const stranger = await newPeer();
    await stranger.tell(room, Acknowledgement, strayReply(opening));
    await stranger.tell(room, Acknowledgement, strayReply());
    const [waiting, letter] = await room.alarms();
    await room.resolve(letter.id, { note: 'Harm Oldekop' });
    await room.dismiss(letter.deadLetterId);
    const left = async () => (await room.sql('select id::text from ucri2.alarms')).map(({ id }) => id);
    expect(await left()).toHaveLength(4);
    return { room, opening, waiting, left };
  }

  it('in erase', async () => {
    const { room, opening, waiting, left } = await roomWithEntries();
    await room.erase({ sharedIncidentId: opening.sharedIncidentId });
    expect(await left()).toEqual([waiting.id]);
  });

  it('in purge', async () => {
    const { room, waiting, left } = await roomWithEntries();
    await room.purge({ before: new Date(0), unanswered: true });
    expect(await left()).toHaveLength(4);
    await room.purge({ ...LATER, unanswered: true });
    expect(await left()).toEqual([waiting.id]);
  });
});
