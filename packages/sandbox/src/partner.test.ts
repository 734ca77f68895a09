import { generateKeys } from '@ucri2/client';
import { app, Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { APPS, flowOf } from '#tools/testing/messages.js';
import { resultValue } from '#tools/testing/results.js';
import { incident, sandboxWithRooms } from '#tools/testing/sandbox/rooms.js';

const sendable = APPS.filter((each) => each.app.id !== 'transport_layer_messages');

describe.each([
  [true, { Handover: [2, 'completed'], Booking: [1, 'accepted'], MutualAid: [3, 'deployed'] }],
  ['reject', { Handover: [1, 'rejected'], Booking: [1, 'rejected'], MutualAid: [1, 'rejected'] }],
])('with partner: %s', async (partner, endings) => {
  const { partnerOid, clientRoom, waiting } = await sandboxWithRooms({ partner });
  const { client, hear, oid } = await clientRoom(sendable.map(({ module }) => module.app));

  it.each(sendable)('$id is played to its end', async ({ module }) => {
    const [schemaId, opening] = Object.entries(EXAMPLES[module.app.id])[0];
    const [count, status] = Object.entries(endings).find(([name]) => name in module)?.[1] ?? [1, 'answered'];
    await client.send(module.app.messages[schemaId], opening, { to: partnerOid });
    expect(waiting(oid)).toBe(count);
    const replies = await hear(count);
    const flow = flowOf(module);
    if (!flow)
      return expect(replies).toMatchObject([{ message: { sharedIncidentId: opening.sharedIncidentId } }]);
    const state = replies.reduce(
      (before, reply) =>
        resultValue(flow.apply(before, reply.message, { ...reply.envelope, schemaId: reply.schemaId })),
      flow.start(opening, { peer: partnerOid }),
    );
    expect((state.requests?.[0] ?? state).status).toBe(status);
  });
});

describe('the partner', async () => {
  const { partnerOid: oid, rawRoom, traffic } = await sandboxWithRooms({ partner: 'accept' });
  const silent = await sandboxWithRooms({ partner: 'silent' });
  const { publicKey } = await generateKeys();
  const kindsFor = async (room) => (await room.take()).map(({ payload }) => payload.schemaId);
  const encrypted = { ...Incident.toPayload(incident), contentType: 'application/jose' };

  it.each([
    ['when it is silent', () => silent.rawRoom(), {}],
    ['a wrong signature', () => rawRoom({ key: publicKey }), { signature: 'garbage' }],
    ['a missing signature', () => rawRoom({ key: publicKey }), {}],
    ['a payload that no client reads', () => rawRoom(), { payload: encrypted }],
  ])('commits and does not answer: %s', async (_, makeRoom, fields) => {
    const room = await makeRoom();
    await room.send({ oid }, { ack: 'ALL', ...fields });
    expect(await kindsFor(room)).toEqual(['message_delivery_status']);
  });

  it('answers a duplicate once, and other content under the same id again', async () => {
    const room = await rawRoom();
    const messageId = '00000000-0000-0000-0000-000000000000';
    for (const issue of ['Fire', 'Fire', 'Flood'])
      await room.send({ oid }, { messageId, payload: Incident.toPayload({ ...incident, issue }) });
    expect(await room.take()).toHaveLength(4);
  });

  it('gets no reply through that the registry says the room does not receive', async () => {
    const room = await rawRoom({
      supportedApps: [{ ...app.registryEntry(), unsupportedMessages: ['acknowledgement'] }],
    });
    await room.send({ oid });
    expect(await kindsFor(room)).toEqual(['completion']);
    expect(traffic.at(-2)).toMatchObject({ type: 'refusal', oid, code: 468, signature: 'valid' });
  });

  it('has no other mood', () =>
    expect(startSandbox({ partner: 'grumpy' })).rejects.toThrow('accept, reject, silent'));
});
