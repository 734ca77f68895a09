import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import * as transports from '@ucri2/patient-transport';
import { describe, expect, it } from 'vitest';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, roomWithEditedEnvelopes, sentAgo } from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

const NIL = '00000000-0000-0000-0000-000000000000';

async function roomAndPeers() {
  const [room, ...peers] = [(await roomWithEditedEnvelopes()).start(), await newPeer(), await newPeer()];
  async function offer({ oid }, opening, kind = Incident) {
    const conversation = await room.open(kind, opening, { to: oid, answerWithin: 600 });
    await room.settled();
    return conversation;
  }
  const reply = (peer, step, { state }) => peer.tell(room, Acknowledgement, Handover[step](state).message);
  return { room, peers, offer, reply };
}

describe('crossed', () => {
  it('is raised when the peer offers what it has been offered, unless the id is all zeros', async () => {
    const { room, peers, offer } = await roomAndPeers();
    for (const incident of [openingOf(app), openingOf(app, { sharedIncidentId: NIL })]) {
      await offer(peers[0], incident);
      await peers[0].tell(room, Incident, again(incident));
    }
    expect(room.seen()).toEqual(['opened crossed', 'opened']);
    expect(brief(room.events[0].conversation.warnings)).toEqual(['crossed']);
  });

  it('is raised for the answer to a new offer, while the one that has crossed has no answer', async () => {
    const { room, peers, offer, reply } = await roomAndPeers();
    const { opening } = await offer(peers[0], openingOf(app));
    await peers[0].tell(room, Incident, again(opening));
    const second = await offer(peers[0], again(opening, { issue: 'Other' }));
    room.editNext(sentAgo(-30));
    await reply(peers[0], 'accept', second);
    expect(room.seen()).toEqual(['opened crossed', 'replied crossed']);
  });

  it.each([
    [30, 'replied crossed'],
    [-30, 'replied'],
  ])('by the sender, for a rejection sent %i seconds before its change: %s', async (seconds, seen) => {
    const { room, peers, offer, reply } = await roomAndPeers();
    const own = await offer(peers[0], openingOf(app));
    await offer(peers[0], again(own.opening, { issue: 'Other' }));
    room.editNext(sentAgo(seconds));
    await reply(peers[0], 'reject', own);
    expect(room.seen()).toEqual([seen]);
  });

  it.each([
    [30, 'opened crossed'],
    [-30, 'opened'],
  ])('by the receiver, for a change sent %i seconds before its rejection: %s', async (seconds, seen) => {
    const { room, peers } = await roomAndPeers();
    const incident = openingOf(app);
    room.editNext(sentAgo(60), sentAgo(seconds));
    await peers[0].tell(room, Incident, incident);
    await room.answer(room.events[0].conversation.id, 'reject').then(room.settled);
    await peers[0].tell(room, Incident, again(incident, { issue: 'Other' }));
    expect(room.seen()).toEqual(['opened', seen]);
  });

  it('is not raised where the acceptance of an earlier offer has only been overtaken by its rejection', async () => {
    const { room, peers, offer } = await roomAndPeers();
    const { Booking, Incident: Transport, Acknowledgement: Answer } = transports;
    const first = await offer(peers[0], openingOf(transports.app), Transport);
    const accepted = Booking.accept(first.state);
    room.editNext(sentAgo(10), sentAgo(20));
    await peers[0].tell(room, Answer, Booking.reject(accepted.state).message);
    const second = await offer(peers[0], again(first.opening), Transport);
    await peers[0].tell(room, Answer, accepted.message);
    expect([room.seen(), (await room.conversation(second.id)).state.status]).toEqual([
      ['replied'],
      'pending',
    ]);
  });

  it('is not raised between two rooms that take turns', async () => {
    const [north, south] = [(await newRoom()).start(), (await newRoom()).start()];
    const incident = openingOf(app);
    const offer = (issue) =>
      north.open(Incident, again(incident, { issue }), { to: south.oid, answerWithin: 600 });
    await offer('First');
    await south.event('opened').then(north.settled);
    await offer('Second');
    await south.event('changed').then(north.settled);
    await south.answer(south.events[0].conversation.id, 'reject');
    await north.event('replied').then(south.settled);
    await offer('Third');
    await south.event('opened', 1);
    expect([north.seen(), south.seen()]).toEqual([['replied'], ['opened', 'changed', 'opened']]);
  });
});

describe('a second acceptance', () => {
  const nothing = async () => {};
  const completion = (step) => (room, peer, state) =>
    peer.tell(room, app.messages.completion, Handover[step](state).message);
  const handBack = (step) => async (room, peer, _, incident) => {
    await peer.tell(room, Incident, again(incident));
    if (step) await room.answer(room.events.at(-1).conversation.id, step);
  };

  it.each([
    ['still has it', nothing, 'accepted-twice'],
    ['has completed it', completion('complete'), 'accepted-twice'],
    ['has aborted it', completion('abort'), undefined],
    ['has handed it back, so that this room holds it too', handBack('accept'), 'crossed'],
    ['waits for the answer to its hand-back', handBack(), 'accepted-twice'],
    ['has had its hand-back rejected', handBack('reject'), 'accepted-twice'],
  ])('when the first peer %s', async (_, meanwhile, alarm) => {
    const { room, peers, offer, reply } = await roomAndPeers();
    const incident = openingOf(app);
    const [first, second] = [await offer(peers[0], incident), await offer(peers[1], incident)];
    await reply(peers[0], 'accept', first);
    await meanwhile(room, peers[0], room.events[0].conversation.state, incident);
    await reply(peers[1], 'accept', second);
    const { alarm: raised, warnings } = room.events.at(-1);
    expect([raised, brief(warnings)]).toEqual([alarm, alarm ? [alarm] : []]);
  });
});
