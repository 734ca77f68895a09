import { randomUUID } from 'node:crypto';
import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { TextNotification } from '@ucri2/notification-text';
import * as transports from '@ucri2/patient-transport';
import * as requests from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { usersTransaction } from '#tools/testing/control-room/database.js';
import { again, openingOf, resourcesNamed, textAbout } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, rejection, sandbox, sentBy } from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

const refusalOf = async (promise) => brief((await rejection(promise)).issues);

async function roomAndPeer() {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  return { room, peer, options: { to: peer.oid, answerWithin: 600 } };
}

describe('open', () => {
  it('gives the running conversation for a repeat, also to callers at the same moment, and sends a change', async () => {
    const { room, options } = await roomAndPeer();
    const incident = openingOf(app);
    const opened = await Promise.all(
      [incident, incident, incident].map((each) => room.open(Incident, each, options)),
    );
    opened.push(await room.open(Incident, again(incident), options));
    // A first form that still waited would follow the change's time.
    await room.settled();
    const moved = again(incident, { issue: 'Other' });
    const changed = await room.open(Incident, moved, { ...options, answerWithin: 900 });
    expect(await refusalOf(room.open(Incident, incident, options))).toEqual(['duplicate']);
    await room.settled();
    expect(new Set([...opened, changed].map(({ id }) => id)).size).toBe(1);
    expect(await room.conversation(changed.id)).toMatchObject({ opening: moved, answerBy: changed.answerBy });
    expect(sentBy(room).map(({ payload }) => JSON.parse(payload.data).issue)).toEqual([
      incident.issue,
      'Other',
    ]);
    expect(sentBy(room).map(({ timeout }) => Math.round(timeout / 100))).toEqual([6, 9]);
  });

  it('keeps the message as it was at the call, with its advice', async () => {
    const { room, options } = await roomAndPeer();
    const incident = openingOf(app, { missionLocation: { coordinate: { lat: 8.1, lon: 53.5 } } });
    const opening = room.open(Incident, incident, options);
    incident.missionLocation.coordinate.lat = 'gone';
    expect(await opening).toMatchObject({
      opening: { missionLocation: { coordinate: { lat: 8.1 } } },
      warnings: [{ code: 'inconsistent' }],
    });
  });

  it('throws for the very message of an ended conversation, which the peer would ignore', async () => {
    const { room, peer, options } = await roomAndPeer();
    const incident = openingOf(app);
    const { id, state } = await room.open(Incident, incident, options);
    await peer.tell(room, Acknowledgement, Handover.reject(state).message);
    expect(await refusalOf(room.open(Incident, incident, options))).toEqual(['duplicate']);
    expect((await room.open(Incident, again(incident), options)).id).not.toBe(id);
  });

  it('throws for the very message that was not delivered, and sends it when it is built anew', async () => {
    const { room, peer, options } = await roomAndPeer();
    const incident = openingOf(app);
    sandbox.faults.failDelivery();
    const { id } = await room.open(Incident, incident, options);
    const { messageId } = await room.event('undelivered');
    expect(await refusalOf(room.open(Incident, incident, options))).toEqual(['duplicate']);
    expect(await room.open(Incident, again(incident), options)).toMatchObject({ id, delivery: 'queued' });
    expect(await refusalOf(room.resend(messageId))).toEqual(['out-of-turn']);
    await room.settled();
    expect(sandbox.waiting(peer.oid)).toBe(1);
  });

  it('throws for a resourceRequestId that this peer has for another incident', async () => {
    const { room, options } = await roomAndPeer();
    const ask = (to) =>
      room.open(
        requests.ResourceRequest,
        openingOf(requests.app, { requestedResources: resourcesNamed('1', randomUUID()) }),
        { ...options, to },
      );
    const outcomes = await Promise.allSettled([ask(options.to), ask(options.to)]);
    expect(outcomes.map(({ reason }) => reason?.issues[0].code).sort()).toEqual(['duplicate-id', undefined]);
    await ask((await newPeer()).oid);
    expect(await room.conversations()).toHaveLength(2);
  });
});

describe('reply', () => {
  const first = ({ requests: [{ resourceRequestId }] }) => resourceRequestId;
  const { MutualAid } = requests;

  it.each([
    ['Handover', app, Handover],
    ['Booking', transports.app, transports.Booking],
    [
      'MutualAid',
      requests.app,
      {
        accept: (state) => MutualAid.accept(state, first(state)),
        reject: (state) => MutualAid.reject(state, first(state)),
      },
    ],
  ])(
    'lets one of two dispatchers win in a %s, and sends only that reply',
    async (_, { id, conversation }, { accept, reject }) => {
      const { room, peer } = await roomAndPeer();
      const twin = (await room.twin()).start();
      const winners = [];
      for (const steps of [
        [accept, reject],
        [reject, accept],
        [accept, reject],
      ]) {
        await peer.tell(room, conversation.opening, openingOf({ id }));
        const [pending] = await room.conversations();
        const taken = steps.map((step) => step(pending.state));
        const outcomes = await Promise.allSettled(
          [room, twin].map((instance, index) => instance.reply(pending.id, taken[index])),
        );
        expect(outcomes.map(({ reason }) => reason?.name).sort()).toEqual(['ValidationError', undefined]);
        const winner = taken[outcomes.findIndex(({ status }) => status === 'fulfilled')];
        expect((await twin.conversation(pending.id)).state).toEqual(winner.state);
        winners.push(winner.message);
        await room.settled();
      }
      expect(sentBy(room).map(({ payload }) => JSON.parse(payload.data))).toEqual(winners);
    },
  );

  it('sends the same step once, with or without its schemaId', async () => {
    const { room, peer } = await roomAndPeer();
    await peer.tell(room, Incident, openingOf(app));
    const { id, state } = room.events[0].conversation;
    const { schemaId, ...step } = Handover.accept(state);
    expect(await room.reply(id, step)).toEqual(await room.reply(id, { ...step, schemaId }));
    await room.settled();
    expect(sentBy(room)).toMatchObject([{ payload: { schemaId } }]);
  });

  it('refuses the very reply that an earlier offer has had', async () => {
    const { room, peer } = await roomAndPeer();
    const incident = openingOf(app);
    await peer.tell(room, Incident, incident);
    const step = Handover.reject(room.events[0].conversation.state);
    await room.reply(room.events[0].conversation.id, step);
    await peer.tell(room, Incident, again(incident));
    expect(await refusalOf(room.reply(room.events[1].conversation.id, step))).toEqual(['invalid-state']);
  });

  it('refuses a step of another conversation, of an own opening, or of an offer that has been replaced', async () => {
    const { room, peer, options } = await roomAndPeer();
    const incident = openingOf(app);
    await peer.tell(room, Incident, incident);
    await peer.tell(room, Incident, openingOf(app));
    await (await newPeer()).tell(room, Incident, incident);
    const [{ id, state }, ...others] = room.events.map(({ conversation }) => conversation);
    const handedBack = await room.open(Incident, incident, options);
    const refusals = [
      await refusalOf(room.reply(id, Handover.accept(others[0].state))),
      await refusalOf(room.reply(id, Handover.accept(others[1].state))),
      await refusalOf(room.reply('99', Handover.accept(state))),
      await refusalOf(room.reply(handedBack.id, Handover.accept(handedBack.state))),
      await peer
        .tell(room, Incident, again(incident))
        .then(() => refusalOf(room.reply(id, Handover.accept(state)))),
    ];
    expect(refusals.flat()).toEqual([
      'foreign-id /sharedIncidentId',
      'invalid-state',
      'foreign-id',
      'out-of-turn',
      'invalid-state',
    ]);
    expect([sentBy(room).length, (await room.conversation(id)).state]).toEqual([1, state]);
  });
});

it("in the user's transaction, a rollback sends nothing and a commit sends everything", async () => {
  const { room, peer, options } = await roomAndPeer();
  await peer.tell(room, Incident, openingOf(app));
  const { id, state } = room.events[0].conversation;
  const incident = openingOf(app);
  async function work(transaction) {
    const outcomes = await Promise.allSettled([
      room.open(Incident, incident, { ...options, transaction }),
      room.send(TextNotification, textAbout(incident), { to: peer.oid, transaction }),
      room.reply(id, Handover.accept(state), { transaction }),
      room.reply(id, Handover.reject(state), { transaction }),
    ]);
    expect(outcomes.map(({ reason }) => reason?.name)).toEqual([
      undefined,
      undefined,
      undefined,
      'ValidationError',
    ]);
  }

  await expect(
    usersTransaction((transaction) => work(transaction).then(() => Promise.reject(new Error('Undo')))),
  ).rejects.toThrow('Undo');
  await room.settled();
  expect([sentBy(room), await room.conversations()]).toMatchObject([[], [{ id, state }]]);

  await usersTransaction(work);
  await room.settled();
  const sent = sentBy(room).map(({ payload }) => payload.schemaId);
  expect(sent.filter((schemaId) => schemaId !== 'acknowledgement')).toEqual(['incident', 'notification']);
  expect(sent).toHaveLength(3);
});
