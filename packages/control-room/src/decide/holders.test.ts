import { Acknowledgement, app, Completion, Handover, Incident } from '@ucri2/incident-transfer';
import * as transports from '@ucri2/patient-transport';
import { describe, expect, it } from 'vitest';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import {
  newPeer,
  newRoom,
  roomWithEditedEnvelopes,
  sentAgo,
  sentBy,
} from '#tools/testing/control-room/rooms.js';

/** The room offers to `next`, and gets the same thing back from `last`. */
async function ring(
  openRoom = roomWithEditedEnvelopes,
  { conversation: rules } = app,
  opening = openingOf(app),
) {
  const [room, next, last] = [(await openRoom()).start(), await newPeer(), await newPeer()];
  async function offer({ oid } = next, cooperative = false) {
    const opened = await room.open(rules.opening, again(opening), {
      to: oid,
      answerWithin: 600,
      cooperative,
    });
    await room.settled();
    return opened;
  }
  async function comeBack(step = 'accept') {
    await last.tell(room, rules.opening, again(opening));
    const [{ id }] = await room.conversations({ role: 'receiver' });
    if (step) await room.answer(id, step);
    return id;
  }
  const accept = ({ state }, peer = next) => peer.tell(room, Acknowledgement, Handover.accept(state).message);
  return { room, next, last, offer, comeBack, accept };
}

describe('after an incident has come back through a third room', () => {
  it('an offer to the first peer is a new conversation, and is sent', async () => {
    const { room, next, offer, comeBack, accept } = await ring();
    const first = await offer();
    await accept(first);
    await comeBack();
    const second = await offer();
    expect([second.id === first.id, second.state.status]).toEqual([false, 'pending']);
    expect(sentBy(room).filter(({ destinations }) => destinations[0] === next.oid)).toHaveLength(2);
    room.editNext(sentAgo(-30));
    await accept(second);
    expect(room.seen()).toEqual(['replied', 'opened', 'replied']);
    expect(room.events[2].conversation.id).toBe(second.id);
  });

  it.each([null, 'reject'])(
    'the first handover still runs if the answer to the return is %s',
    async (step) => {
      const { offer, comeBack, accept } = await ring();
      const first = await offer();
      await accept(first);
      await comeBack(step);
      expect((await offer()).id).toBe(first.id);
    },
  );

  it('a booking runs again when its return is cancelled', async () => {
    const { room, offer, comeBack } = await ring(newRoom, transports.app, openingOf(transports.app));
    const isRunning = async () => (await room.conversations({ role: 'sender', running: true })).length === 1;
    await offer();
    const id = await comeBack();
    expect(await isRunning()).toBe(false);
    await room.answer(id, 'reject', {}, { from: 'accepted' });
    expect(await isRunning()).toBe(true);
  });

  it('a cooperative conversation goes on, and so does one with an all-zero id', async () => {
    const nil = openingOf(app, { sharedIncidentId: '00000000-0000-0000-0000-000000000000' });
    for (const [cooperative, opening] of [[true], [false, nil]]) {
      const { room, next, offer, comeBack } = await ring(newRoom, app, opening);
      await offer(next, cooperative);
      await comeBack();
      expect(await room.conversations({ running: true })).toHaveLength(2);
    }
  });

  it.each([
    ['acceptance', 30],
    ['completion', 30],
    ['completion', -30],
  ])('the old %s, sent %i seconds before the new offer, does not answer that', async (what, seconds) => {
    const { room, next, offer, comeBack } = await ring();
    const first = await offer();
    const accepted = Handover.accept(first.state);
    if (what === 'acceptance') await room.settle(first.id, 'accepted');
    else await next.tell(room, Acknowledgement, accepted.message);
    await comeBack();
    const second = await offer();
    room.editNext(sentAgo(seconds));
    if (what === 'acceptance') await next.tell(room, Acknowledgement, accepted.message);
    else await next.tell(room, Completion, Handover.complete(accepted.state).message);
    expect([room.seen().at(-1), room.events.at(-1).conversation.id]).toEqual(['replied', first.id]);
    expect(await room.conversations({ awaitingAnswer: true })).toMatchObject([{ id: second.id }]);
  });

  it('the first acceptance is crossed, and answers no later offer, whatever its time', async () => {
    const { room, offer, comeBack, accept } = await ring();
    const first = await offer();
    await comeBack();
    await offer();
    room.editNext(sentAgo(-30));
    await accept(first);
    expect([room.seen(), room.events[1].conversation.id]).toEqual([['opened', 'replied crossed'], first.id]);
  });

  it('an offer that has not gone out stays here, with an alarm', async () => {
    const { room, next, last } = await ring();
    const opening = openingOf(app);
    await room.transaction(async (transaction) => {
      await room.open(Incident, opening, { to: next.oid, answerWithin: 600 });
      await transaction.query(
        `update ${room.options.schema}.messages set due_at = now() + interval '1 hour'`,
      );
    });
    await last.send(room, Incident, again(opening));
    await room.answer((await room.event('opened')).conversation.id, 'accept').then(room.settled);
    expect(room.events[1]).toMatchObject({ alarm: 'undelivered', delivery: 'failed' });
    expect(sentBy(room).map(({ payload }) => payload.schemaId)).toEqual(['acknowledgement']);
  });

  it("a further peer's acceptance is the only one", async () => {
    const { room, offer, comeBack, accept } = await ring();
    await accept(await offer());
    await comeBack();
    const further = await newPeer();
    await accept(await offer(further), further);
    expect(room.seen()).toEqual(['replied', 'opened', 'replied']);
  });
});

describe('a room that has passed an incident on', () => {
  async function middle() {
    const [first, next] = [await newPeer(), await newPeer()];
    const room = (await newRoom()).start();
    const incident = openingOf(app);
    await first.tell(room, Incident, incident);
    await room.answer(room.events[0].conversation.id, 'accept');
    async function passOn(step, cooperative) {
      const own = await room.open(Incident, again(incident), {
        to: next.oid,
        answerWithin: 600,
        cooperative,
      });
      await room.settled();
      if (step === 'settle') await room.settle(own.id, 'accepted');
      else if (step) await next.tell(room, Acknowledgement, Handover[step](own.state).message);
      room.events.length = 0;
    }
    const acceptances = () => sentBy(room).filter(({ destinations }) => destinations[0] === first.oid);
    return { room, first, next, incident, passOn, acceptances };
  }

  it.each([
    ['accept', {}],
    ['accept', { issue: 'Other' }],
    ['settle', {}],
  ])('by %s, takes a newer opening with %j for a change, and names the next room', async (step, fields) => {
    const { room, first, next, incident, passOn, acceptances } = await middle();
    await passOn(step);
    const newer = again(incident, fields);
    await first.tell(room, Incident, newer);
    expect([room.seen(), acceptances().length]).toEqual([['changed crossed'], 1]);
    const { opening, warnings } = room.events[0].conversation;
    const [{ peerName }] = await room.conversations({ peer: next.oid });
    expect(opening).toEqual(newer);
    expect(warnings).toMatchObject([
      { code: 'crossed', message: expect.stringContaining(`${peerName} (${next.oid})`) },
    ]);
  });

  it.each([
    [undefined, false, 1],
    ['reject', false, 0],
    ['accept', true, 0],
  ])(
    'has not done so by an offer with the answer %s, cooperative: %s, and is reminded of %i offers',
    async (step, cooperative, reminders) => {
      const { room, first, next, incident, passOn } = await middle();
      await passOn(step, cooperative);
      await first.tell(room, Incident, again(incident));
      await first.tell(room, Incident, again(incident, { issue: 'Other' }));
      expect(room.seen()).toEqual(['changed']);
      const reminder = { code: 'inconsistent', detail: { id: 'offered-on', oid: next.oid } };
      expect(room.events[0].conversation.warnings).toMatchObject(Array(reminders).fill(reminder));
    },
  );

  it('filters the very same opening as ever, and raises nothing once the incident has come back', async () => {
    const { room, first, next, incident, passOn } = await middle();
    await passOn('accept');
    await first.tell(room, Incident, incident);
    await next.tell(room, Incident, again(incident));
    await room.answer(room.events[0].conversation.id, 'accept');
    await first.tell(room, Incident, again(incident, { issue: 'Other' }));
    expect(room.seen()).toEqual(['opened', 'changed']);
  });
});

it.each([
  [['offer', 'accept', 'reject'], 1],
  [['offer', 'reject', 'accept'], 1],
  [['reject', 'offer', 'settle'], 1],
  [['offer', 'accept', 'agree'], 0],
  [['offer', 'reject'], 0],
])('to pass on what the room rejects needs a call: %j gives %i', async (steps, count) => {
  const [room, first, next] = [(await newRoom()).start(), await newPeer(), await newPeer()];
  const incident = openingOf(app);
  await first.tell(room, Incident, incident);
  const own = async () => (await room.conversations({ role: 'sender' }))[0];
  const actions = {
    offer: () => room.open(Incident, again(incident), { to: next.oid, answerWithin: 600 }),
    accept: async () => next.send(room, Acknowledgement, Handover.accept((await own()).state).message),
    settle: async () => room.settle((await own()).id, 'accepted'),
    reject: () => room.answer(room.events[0].conversation.id, 'reject'),
    agree: () => room.answer(room.events[0].conversation.id, 'accept'),
  };
  for (const step of steps) await actions[step]().then(room.settled);
  expect(await room.alarms()).toMatchObject(Array(count).fill({ alarms: ['crossed'], status: 'open' }));
});
