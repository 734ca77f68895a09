import { randomUUID } from 'node:crypto';
import { Incident } from '@ucri2/incident-transfer';
import { describe, expect, it } from 'vitest';
import { incident, sandboxWithRooms } from '#tools/testing/sandbox/rooms.js';

const { baseUrl, faults, partnerOid, waiting, rawRoom, clientRoom } = await sandboxWithRooms({
  partner: true,
});
const statusesOf = async (room) => (await room.take()).map(({ message }) => message.statusCode);

describe('faults on demand', () => {
  const order = (name, ...args) =>
    fetch(new URL(`/sandbox/faults/${name}`, baseUrl), { method: 'POST', body: JSON.stringify(args) });

  it('drop a reply, duplicate, restart and expire tokens, also over HTTP', async () => {
    const [sender, receiver] = [await rawRoom(), await rawRoom()];
    const ids = async () => (await receiver.receive()).body.messages.map(({ sequenceId }) => sequenceId);
    await order('dropReply', 'send');
    faults.duplicate();
    await expect(sender.send(receiver)).rejects.toThrow();
    expect(await ids()).toEqual([1, 2]);
    await order('restart');
    await sender.send(receiver);
    expect(await ids()).toEqual([1]);
    await order('expireTokens');
    expect((await receiver.receive()).status).toBe(401);
    expect([(await order('dropReply', 'fax')).status, (await order('flood')).status]).toEqual([400, 404]);
  });

  it('report a timeout and a later delivery with signed statuses', async () => {
    const { client, hear } = await clientRoom([]);
    const receiver = await rawRoom();
    const { messageId } = await client.send(Incident, incident, { to: receiver.oid, ack: 'ALL' });
    await faults.expireMessages();
    await receiver.receive();
    await receiver.call('/messaging/commit', { destination: receiver.oid, sequenceId: 1 });
    expect(await hear(2)).toMatchObject(
      [504, 200].map((statusCode) => ({
        message: { refMessageId: messageId, statusCode },
        envelope: { signature: expect.any(String) },
      })),
    );
  });

  it('let the UCRM start, which refuses every send for that time', async () => {
    const room = await rawRoom();
    const probe = async () => [(await room.call('/info')).body.status, (await room.send(room)).body.code];
    await order('starting', true);
    expect(await probe()).toEqual([1, 470]);
    faults.starting(false);
    expect(await probe()).toEqual([0, undefined]);
    expect((await order('starting')).status).toBe(400);
  });

  it('fail the next deliveries, with status 502 for a sender that asked', async () => {
    const [sender, receiver] = [await rawRoom(), await rawRoom()];
    faults.failDelivery(3);
    for (const ack of ['NONE', 'NACK', 'ALL', 'NONE']) await sender.send(receiver, { ack });
    expect([await statusesOf(sender), waiting(receiver.oid)]).toEqual([[502, 502], 1]);
  });

  it('deliver a message after the next one for the same room', async () => {
    const [sender, receiver] = [await rawRoom(), await rawRoom()];
    faults.reorder();
    await sender.send(receiver, { description: 'a' });
    await sender.send(sender);
    expect([await receiver.take(), waiting(receiver.oid)]).toEqual([[], 1]);
    for (const description of 'bc') await sender.send(receiver, { description });
    expect((await receiver.take()).map(({ description }) => description)).toEqual(['b', 'a', 'c']);
  });

  it("let the partner's completion overtake its acknowledgement", async () => {
    const room = await rawRoom();
    faults.reorder();
    await room.send({ oid: partnerOid }, { ack: 'ALL' });
    const kinds = (await room.take()).map(({ payload }) => payload.schemaId);
    expect(kinds).toEqual(['message_delivery_status', 'completion', 'acknowledgement']);
  });
});

it.each([
  ['a plain delivery', [], () => {}],
  ["the sandbox's own duplicate", [], () => {}, faults.duplicate],
  ['a timeout', [504, 200], faults.expireMessages],
  ['a resend', [200], (send) => send()],
])('under NACK, %s brings the statuses %j', async (_, statuses, afterwards, beforehand) => {
  const [sender, receiver] = [await rawRoom(), await rawRoom()];
  const fields = { ack: 'NACK', messageId: randomUUID() };
  const send = () => sender.send(receiver, fields);
  beforehand?.();
  await send();
  await afterwards(send);
  await receiver.take();
  expect(await statusesOf(sender)).toEqual(statuses);
});
