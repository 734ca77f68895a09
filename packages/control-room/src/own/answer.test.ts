import { app, Incident } from '@ucri2/incident-transfer';
import * as transports from '@ucri2/patient-transport';
import * as requests from '@ucri2/resource-request';
import { expect, it } from 'vitest';
import { openingOf, resourcesNamed } from '#tools/testing/control-room/messages.js';
import { newPeer, newRoom, rejection, sentBy } from '#tools/testing/control-room/rooms.js';
import { brief } from '#tools/testing/results.js';

const refusalOf = async (promise) => brief((await rejection(promise)).issues).join();

async function received(kind, opening, options) {
  const [room, peer] = [(await newRoom(options)).start(), await newPeer()];
  await peer.tell(room, kind, opening);
  return { room, id: room.events[0].conversation.id };
}

it('takes a step with its fields, and refuses one that is none or is not next', async () => {
  const { room, id } = await received(Incident, openingOf(app));
  expect([
    await refusalOf(room.answer(id, 'toString')),
    await refusalOf(room.answer(id, 'complete')),
    await refusalOf(room.answer(id, 'accept', { cause: 1 })),
    await refusalOf(room.answer('99999', 'accept')),
  ]).toEqual(['unknown-value /step', 'out-of-turn /status', 'wrong-type /cause', 'foreign-id']);
  const { state } = await room.answer(id, 'reject', { cause: 'No vehicle' }, { from: 'pending' });
  await room.settled();
  expect(sentBy(room).map(({ payload }) => JSON.parse(payload.data))).toEqual([state.acknowledgement]);
  expect(state).toMatchObject({ status: 'rejected', acknowledgement: { cause: 'No vehicle' } });
});

it('cancels a transport only for a dispatcher who has seen that it was accepted', async () => {
  const { room, id } = await received(transports.Incident, openingOf(transports.app));
  await room.answer(id, 'accept');
  expect([
    await refusalOf(room.answer(id, 'reject')),
    await refusalOf(room.answer(id, 'reject', {}, { from: 'pending' })),
  ]).toEqual(['out-of-turn', 'invalid-state']);
  expect((await room.answer(id, 'reject', {}, { from: 'accepted' })).state.status).toBe('rejected');
});

it('goes by the status of the resource that it names', async () => {
  const request = openingOf(requests.app, { requestedResources: resourcesNamed('1', '2') });
  const { room, id } = await received(requests.ResourceRequest, request);
  await room.answer(id, 'accept', { resourceRequestId: '1' });
  expect([
    await refusalOf(room.answer(id, 'accept', { resourceRequestId: '1' })),
    await refusalOf(room.answer(id, 'reject', { resourceRequestId: '1' })),
    await refusalOf(room.answer(id, 'accept', {}, { from: 'pending' })),
  ]).toEqual(['out-of-turn', 'out-of-turn', 'missing-field /resourceRequestId']);
  const { state } = await room.answer(id, 'reject', { resourceRequestId: '2' }, { from: 'pending' });
  expect(state.requests.map(({ status }) => status)).toEqual(['accepted', 'rejected']);
});

it('says to upgrade an app that has no steps as data', async () => {
  const apps = [{ ...app, conversation: { ...app.conversation, take: undefined } }];
  const { room, id } = await received(Incident, openingOf(app), { apps });
  await expect(room.answer(id, 'accept')).rejects.toThrow('Upgrade @ucri2/incident-transfer');
});
