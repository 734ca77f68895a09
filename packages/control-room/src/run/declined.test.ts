import { Acknowledgement, app, Handover, Incident } from '@ucri2/incident-transfer';
import { describe, expect, it } from 'vitest';
import { again, openingOf } from '#tools/testing/control-room/messages.js';
import { intercepting, newPeer, newRoom, roomWithFaultyBroker } from '#tools/testing/control-room/rooms.js';

async function acceptedFrom(peer, room) {
  await peer.tell(room, Incident, openingOf(app));
  const { id } = room.events.at(-1).conversation;
  await room.answer(id, 'accept').then(room.settled);
  return id;
}

describe('for a peer that supports no completion', () => {
  it.each([
    ['complete', ['opened']],
    ['abort', ['opened', 'undelivered']],
  ])('%s ends the conversation here, asks the broker for nothing, and gives %j', async (step, seen) => {
    const asked = [];
    const fetch = intercepting('/send', ({ payload }, passOn) => asked.push(payload.schemaId) && passOn());
    const supportedApps = [{ ...app.registryEntry(), unsupportedMessages: ['completion'] }];
    const [room, peer] = [(await newRoom({ fetch })).start(), await newPeer({ supportedApps })];
    const id = await acceptedFrom(peer, room);
    await room.answer(id, step).then(room.settled);
    expect([room.seen(), asked, await room.conversations({ running: true })]).toEqual([
      seen,
      ['acknowledgement'],
      [],
    ]);
    expect((await room.history(id)).at(-1)).toMatchObject({ delivery: 'failed', code: 468 });
  });

  it.each([
    [466, 0],
    [468, 0],
    [470, 1],
  ])("the broker's refusal with %i raises %i alarms", async (code, count) => {
    const room = (await roomWithFaultyBroker()).start();
    const id = await acceptedFrom(await newPeer(), room);
    room.broker.refusesWith = code;
    await room.answer(id, 'complete').then(room.settled);
    expect(await room.alarms()).toHaveLength(count);
  });

  it.each([
    ['its change after the completion is crossed', false, 'crossed'],
    ['its new offer after a hand-back is not', true, undefined],
  ])('%s', async (_, isHandedBack, alarm) => {
    const supportedApps = [{ ...app.registryEntry(), unsupportedMessages: ['completion'] }];
    const [room, peer] = [(await newRoom()).start(), await newPeer({ supportedApps })];
    const id = await acceptedFrom(peer, room);
    const { opening } = await room.answer(id, 'complete');
    await room.settled();
    if (isHandedBack) {
      const back = await room.open(Incident, again(opening), { to: peer.oid, answerWithin: 60 });
      await room.settled();
      await peer.tell(room, Acknowledgement, Handover.accept(back.state).message);
    }
    await peer.tell(room, Incident, again(opening, { issue: 'A second patient' }));
    const { type, alarm: raised } = room.events.at(-1);
    expect([type, raised]).toEqual(['opened', alarm]);
  });

  it('an acceptance that is refused too still raises its alarm', async () => {
    const room = (await roomWithFaultyBroker()).start();
    await (await newPeer()).tell(room, Incident, openingOf(app));
    room.broker.refusesWith = 468;
    const { id } = room.events[0].conversation;
    await room.transaction(async () => [await room.answer(id, 'accept'), await room.answer(id, 'complete')]);
    await room.settled();
    expect(room.events.slice(1)).toMatchObject([{ messageId: (await room.history(id))[1].messageId }]);
  });
});
