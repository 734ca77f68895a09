import { randomUUID } from 'node:crypto';
import { createClient } from '@ucri2/client';
import { Acknowledgement, app, Completion, Handover, Incident } from '@ucri2/incident-transfer';
import * as withPatient from '@ucri2/incident-transfer-with-patient';
import { TextNotification } from '@ucri2/notification-text';
import * as transports from '@ucri2/patient-transport';
import * as drafts from '@ucri2/patient-transport/v0.1';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { again, openingOf, resourcesNamed, textAbout } from '#tools/testing/control-room/messages.js';
import { intercepting, newAccount, newPeer, newRoom, sentBy } from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

const { MutualAid, ResourceRequest } = requests;
const NIL = '00000000-0000-0000-0000-000000000000';

async function roomAndPeer(options) {
  return [(await newRoom(options)).start(), await newPeer()];
}

/** An incident that the room has offered to the peer, and the peer's possible replies. */
async function offered(room, peer, incident = openingOf(app)) {
  const { id } = await room.open(Incident, incident, { to: peer.oid, answerWithin: 600 });
  const accepted = Handover.accept(Handover.start(incident));
  const replies = {
    accept: [Acknowledgement, accepted.message],
    reject: [Acknowledgement, Handover.reject(Handover.start(incident)).message],
    complete: [Completion, Handover.complete(accepted.state).message],
  };
  return { id, incident, ...replies, status: async () => (await room.conversation(id)).state.status };
}

describe("a peer's opening", () => {
  it('is a repeat under any messageId or timestamp, and then gets its answers again under their old ids', async () => {
    const [room, peer] = await roomAndPeer();
    const incident = openingOf(app);
    const { messageId } = await peer.tell(room, Incident, incident);
    await peer.tell(room, Incident, incident);
    const { id, state } = room.events[0].conversation;
    await room.reply(id, Handover.accept(state));
    await room.settled().then(peer.drain).then(room.settled);
    await peer.tell(room, Incident, incident, { messageId });
    expect(sentBy(room)).toHaveLength(1);

    await peer.tell(room, Incident, Object.fromEntries(Object.entries(incident).reverse()));
    const later = again(incident);
    await peer.tell(room, Incident, later);
    const [, answer] = await room.history(id);
    expect(sentBy(room).map((envelope) => envelope.messageId)).toEqual(Array(3).fill(answer.messageId));

    await room.reply(id, Handover.complete((await room.conversation(id)).state));
    await peer.tell(room, Incident, later);
    expect([room.types(), (await room.history(id)).length]).toEqual([['opened'], 3]);
  });

  it('with other content changes the running conversation, and keeps its state', async () => {
    const [room, peer] = await roomAndPeer();
    const incident = openingOf(app);
    await peer.tell(room, Incident, incident);
    const { id, state } = await room.reply(
      room.events[0].conversation.id,
      Handover.accept(room.events[0].conversation.state),
    );
    const moved = again(incident, { missionLocation: { coordinate: { lat: 8.1, lon: 53.5 } } });
    await peer.tell(room, Incident, moved);
    expect(room.events).toMatchObject([
      {},
      { type: 'changed', previous: incident, conversation: { id, state, opening: moved } },
    ]);
    expect(brief((await room.conversation(id)).warnings)).toEqual([
      'inconsistent /missionLocation/coordinate',
    ]);
  });

  it('is a new conversation after a rejection, from another peer, and always with a placeholder id', async () => {
    const [room, peer] = await roomAndPeer();
    const incident = openingOf(app);
    await peer.tell(room, Incident, incident);
    const { id, state } = room.events[0].conversation;
    await room.reply(id, Handover.reject(state));
    await peer.tell(room, Incident, again(incident));
    await (await newPeer()).tell(room, Incident, incident);
    for (const issue of ['Fire', 'Fall'])
      await peer.tell(room, Incident, { ...incident, issue, sharedIncidentId: NIL }, { messageId: NIL });
    expect([room.types(), (await room.conversations()).length]).toEqual([Array(5).fill('opened'), 5]);
  });

  it.each([
    ['a handover', withPatient.app, 'opened'],
    ['a request for resources', requests.app, 'changed'],
    ['a transport', transports.app, 'changed'],
  ])('comes again after %s in the other direction', async (_, other, type) => {
    const [room, peer] = await roomAndPeer();
    const incident = openingOf(app);
    await peer.tell(room, Incident, incident);
    const back = openingOf(other, { sharedIncidentId: incident.sharedIncidentId });
    await room.open(other.conversation.opening, back, { to: peer.oid, answerWithin: 600 });
    await peer.tell(room, Incident, again(incident, { issue: 'Other' }));
    expect(room.types()).toEqual(['opened', type]);
  });

  it('is still running after a hand-back that has failed', async () => {
    const [room, peer] = await roomAndPeer();
    const incident = openingOf(app);
    await peer.tell(room, Incident, incident);
    await room.open(Incident, incident, { to: peer.oid, answerWithin: 0.001 });
    await Promise.all([room.event('undelivered'), room.event('overdue')]);
    await peer.tell(room, Incident, again(incident, { issue: 'Other' }));
    expect(room.types().at(-1)).toBe('changed');
  });

  it('for further resources is a conversation of the new ids only', async () => {
    const [room, peer] = await roomAndPeer();
    const request = openingOf(requests.app, { requestedResources: resourcesNamed('1') });
    const further = again(request, { requestedResources: resourcesNamed('1', '2') });
    const elsewhere = { ...request, sharedIncidentId: randomUUID() };
    for (const each of [request, further, elsewhere]) await peer.tell(room, ResourceRequest, each);
    const idsOf = ({ conversation }) => conversation.state.requests.map((each) => each.resourceRequestId);
    expect(room.events.map(idsOf)).toEqual([['1'], ['2'], ['1']]);
    expect(room.events[1].conversation.opening).toEqual(further);

    await peer.tell(room, ResourceRequest, again(further, { issue: 'Other' }));
    const changes = room.events
      .slice(3)
      .map((event) => `${event.type} ${idsOf(event)} ${event.conversation.opening.issue}`);
    expect(changes.sort()).toEqual(['changed 1 Other', 'changed 2 Other']);
  });
});

describe("a peer's reply", () => {
  it('goes to the newest conversation with that peer', async () => {
    const [room, peer] = await roomAndPeer();
    const first = await offered(room, peer);
    const elsewhere = await offered(room, await newPeer(), first.incident);
    await peer.tell(room, ...first.reject);
    const second = await offered(room, peer, again(first.incident));
    await peer.tell(room, ...first.reject);
    await peer.tell(room, ...second.accept);
    expect(await Promise.all([first, elsewhere, second].map(({ status }) => status()))).toEqual([
      'rejected',
      'pending',
      'accepted',
    ]);
    expect(room.types()).toEqual(['replied', 'replied']);
  });

  it('is applied in the wire version of its conversation', async () => {
    const [room, peer] = await roomAndPeer();
    const { state } = await room.open(drafts.Incident, openingOf(drafts.app), {
      to: peer.oid,
      answerWithin: 600,
    });
    await peer.tell(room, transports.Acknowledgement, drafts.Booking.accept(state).message);
    expect(room.events).toMatchObject([
      { conversation: { state: { appVersion: '0.1', status: 'accepted' } } },
    ]);
  });

  it("has the flow's warning where that ignores its pickup time, and each warning once", async () => {
    const [room, peer] = await roomAndPeer();
    const { state } = await room.open(transports.Incident, openingOf(transports.app), {
      to: peer.oid,
      answerWithin: 600,
    });
    const message = {
      ...transports.Booking.accept(state).message,
      plannedPickupTime: '0001-01-01T00:00:00Z',
    };
    await peer.tell(room, transports.Acknowledgement, message);
    expect(room.events[0].warnings).toEqual(transports.Booking.apply(state, message).warnings);
    expect(brief(room.events[0].warnings)).toContain('placeholder /plannedPickupTime');
  });

  it('waits in the history if it has overtaken the acknowledgement', async () => {
    const [room, peer] = await roomAndPeer();
    const { id, accept, complete } = await offered(room, peer);
    await peer.tell(room, ...complete);
    expect([room.events, (await room.history(id)).map(({ schemaId }) => schemaId)]).toEqual([
      [],
      ['incident', 'completion'],
    ]);
    await peer.tell(room, ...accept);
    expect(room.events.map(({ conversation }) => conversation.state.status)).toEqual([
      'accepted',
      'completed',
    ]);
  });

  it('that has overtaken a rejection is a dead letter, and stays one on a redrive', async () => {
    const [room, peer] = await roomAndPeer();
    const { reject, complete } = await offered(room, peer);
    await peer.tell(room, ...complete);
    await peer.tell(room, ...reject);
    expect(room.types()).toEqual(['replied', 'dead-letter']);
    expect(brief((await room.redrive(room.events[1].deadLetterId)).issues)).toEqual(['out-of-turn']);
  });

  it('in other words goes into the history only, and a contradiction is one dead letter', async () => {
    const [room, peer] = await roomAndPeer();
    const { id, accept, reject, status } = await offered(room, peer);
    await peer.tell(room, ...accept);
    await peer.tell(room, Acknowledgement, { ...accept[1], cause: 'As we said' });
    await peer.tell(room, ...reject);
    await peer.tell(room, ...reject);
    expect(room.events).toMatchObject([
      { type: 'replied' },
      { type: 'dead-letter', conversation: { id }, issues: [{ code: 'contradiction' }] },
    ]);
    expect([await status(), (await room.history(id)).length]).toEqual(['accepted', 3]);
  });
});

it("a text names this peer's conversations about its incident, if there are any", async () => {
  const [room, peer] = await roomAndPeer();
  const { id, incident } = await offered(room, peer);
  await offered(room, await newPeer(), incident);
  const text = textAbout(incident);
  for (const each of [text, text, textAbout({ sharedIncidentId: randomUUID() })])
    await peer.tell(room, TextNotification, each);
  expect(room.events).toMatchObject([
    {
      type: 'notified',
      peer: peer.oid,
      appId: 'notification_text',
      schemaId: 'notification',
      message: text,
      conversationIds: [id],
    },
    { type: 'notified', conversationIds: [] },
  ]);
});

it('any text comes back unchanged, in messages, ids and dead letters', async () => {
  const [room, peer] = await roomAndPeer();
  const odd = "\0 \ud83d \\u0000 '; drop schema ucri2. $1 🚑";
  const resourceId = odd + Array.from({ length: 200 }, () => randomUUID()).join();
  const request = openingOf(requests.app, { issue: odd, requestedResources: resourcesNamed(resourceId) });
  const own = await room.open(ResourceRequest, request, { to: peer.oid, answerWithin: 600 });
  const { message, state } = MutualAid.accept(own.state, resourceId, { comment: odd, [odd]: odd });
  await peer.tell(room, requests.Acknowledgement, message);
  await peer.tell(room, ResourceRequest, request);
  await peer.tell(
    room,
    requests.Acknowledgement,
    { ...message, resourceRequestId: odd },
    { description: odd },
  );

  expect(await room.conversation(own.id)).toMatchObject({ opening: request, state });
  expect(room.events).toMatchObject([
    { message },
    { conversation: { opening: request } },
    { type: 'dead-letter' },
  ]);
  expect(JSON.parse(sentBy(room)[0].payload.data)).toEqual(request);
  expect((await room.deadLetters())[0].envelope.description).toBe(odd);
});

it.each(['0000-01-01T00:00:00+23:59', '9999-12-31T23:59:59.9999999-23:59', '2016-12-31t23:59:60z'])(
  'a transport that is to arrive at %s is stored',
  async (arrivalTime) => {
    const [room, peer] = await roomAndPeer();
    await peer.tell(room, transports.Incident, openingOf(transports.app, { arrivalTime }));
    expect(room.events).toMatchObject([{ conversation: { opening: { arrivalTime } } }]);
  },
);

describe('a dead letter', () => {
  it('of an app that the room lacks can be redriven once it has the app', async () => {
    const [room, peer] = await roomAndPeer({ apps: [app] });
    const transport = openingOf(transports.app);
    const { messageId } = await peer.tell(room, transports.Incident, transport);
    const { deadLetterId } = room.events[0];
    expect(await room.deadLetters()).toMatchObject([
      { id: deadLetterId, envelope: { messageId }, issues: [{ code: 'unknown-app' }] },
    ]);
    expect((await room.redrive(deadLetterId)).ok).toBe(false);

    const upgraded = await room.twin({ apps: [app, transports.app] });
    expect(await upgraded.redrive(deadLetterId)).toMatchObject({ ok: true, value: { opening: transport } });
    await room.event('opened');
    expect([await room.deadLetters(), brief((await room.redrive(deadLetterId)).issues)]).toEqual([
      [],
      ['foreign-id'],
    ]);
  });

  it('is not redriven over a newer form of its opening', async () => {
    const [room, peer] = await roomAndPeer({ apps: [app] });
    const transport = openingOf(transports.app);
    await peer.tell(room, transports.Incident, transport);
    await room.stop();
    const upgraded = (await room.twin({ apps: [transports.app] })).start();
    await peer.tell(upgraded, transports.Incident, again(transport, { issue: 'Newer' }));
    expect(brief((await upgraded.redrive(room.events[0].deadLetterId)).issues)).toEqual(['out-of-turn']);
    expect((await upgraded.conversations())[0].opening.issue).toBe('Newer');
  });

  it('with a wrong signature stays one, until it is dismissed', async () => {
    const room = (await newRoom()).start();
    const forger = createClient({ ...(await newAccount()), privateKey: undefined });
    for (const _ of [1, 2]) await forger.send(Incident, openingOf(app), { to: room.oid });
    await room.settled();
    const [newer, older] = await room.deadLetters();
    expect(await room.deadLetters({ before: newer.id })).toEqual([older]);
    expect(brief((await room.redrive(older.id)).issues)).toEqual(['missing-signature /signature']);
    expect([await room.dismiss(older.id), await room.dismiss(older.id)]).toEqual([true, false]);
    expect([await room.conversations(), (await room.status()).deadLetters]).toEqual([
      [],
      { count: 1, oldestAt: newer.at },
    ]);
  });

  it('is stored however malformed its envelope is, and stops nothing', async () => {
    const abyss = '['.repeat(40_000) + ']'.repeat(40_000);
    const junk = [`{"messages":[{"sequenceId":-2,"payload":${abyss}},{"sequenceId":-1,"source":"\\u0000"}]}`];
    const fetch = intercepting('/receive', (_, passOn) =>
      junk.length > 0 ? new Response(junk.pop()) : passOn(),
    );
    const [room, peer] = await roomAndPeer({ fetch });
    await peer.tell(room, Incident, openingOf(app));
    expect(room.types().sort()).toEqual(['dead-letter', 'dead-letter', 'opened']);
  });
});
