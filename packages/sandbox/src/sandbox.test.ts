import { createClient } from '@ucri2/client';
import { app, Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { APPS, flowOf } from '#tools/testing/messages.js';
import { resultValue } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';

const sandbox = await startSandbox({ partner: true });
afterAll(sandbox.close);
const { baseUrl, faults, partnerOid } = sandbox;
const { incident } = EXAMPLES.incident_transfer;

/** A control room that speaks plain HTTP. */
async function rawRoom(options) {
  const { oid, username, password } = await sandbox.addParticipant({ key: false, ...options });
  const basic = { authorization: `Basic ${btoa(`${username}:${password}`)}` };
  const { token } = await (await fetch(`${baseUrl}/token`, { headers: basic })).json();
  async function call(path, body) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const response = await fetch(baseUrl + path, {
      headers,
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
  }
  const envelope = (to) => ({ source: oid, destinations: [to], payload: Incident.toPayload(incident) });
  const receive = (maxDelay = 0) =>
    call('/messaging/receive', { destinations: [oid], maxMessages: 9, maxDelay });
  return { oid, call, envelope, receive, send: (to) => call('/messaging/send', envelope(to.oid)) };
}

/** A signing control room, and what it hears until `count` messages have come. */
async function clientRoom(apps) {
  const client = createClient({ ...(await sandbox.addParticipant()), apps });
  async function hear(count) {
    const heard = [];
    const stop = new AbortController();
    const note = (received) => heard.push(received) === count && stop.abort();
    await client.listen({ onMessage: note, onDeadLetter: note, signal: stop.signal });
    return heard;
  }
  return { client, hear };
}

describe('the Client API of the sandbox', async () => {
  const sender = await rawRoom();
  const receiver = await rawRoom();
  const oneSided = await rawRoom({ supportedApps: [app.registryEntry('sender')] });
  const appless = await rawRoom({ supportedApps: [] });

  it.each([
    ['/timeout', 5, 400, 460],
    ['/payload/appId', 'weather', 400, 461],
    ['/payload/appVersion', '9.9', 400, 462],
    ['/payload/schemaId', 'recall', 400, 463],
    ['/payload/data', JSON.stringify({ ...incident, issue: null }), 400, 464],
    ['/payload/data', '{', 400, 465],
    ['/destinations/0', appless.oid, 400, 466],
    ['/payload/appId', 'transport_layer_messages', 400, 467],
    ['/destinations/0', oneSided.oid, 400, 468],
    ['/destinations/0', '2.999.404', 400, 470],
    ['/source', receiver.oid, 400, 478],
    ['/description', 'x'.repeat(102_400), 413, 460],
  ])('refuses a faulty %s (%#)', async (path, value, status, code) => {
    const faulty = withValue(sender.envelope(receiver.oid), path, value);
    expect(await sender.call('/messaging/send', faulty)).toMatchObject({ status, body: { code } });
  });

  it("refuses a wrong password, a missing token and another room's queue", async () => {
    const wrong = { headers: { authorization: `Basic ${btoa(`${sender.oid}:wrong`)}` } };
    for (const response of [await fetch(`${baseUrl}/token`, wrong), await fetch(`${baseUrl}/info`)]) {
      expect([response.status, (await response.json()).code]).toEqual([401, 475]);
    }
    expect((await sender.call('/messaging/receive', { destinations: [receiver.oid] })).body.code).toBe(478);
    expect(
      (await sender.call('/messaging/commit', { destination: receiver.oid, sequenceId: 1 })).body.code,
    ).toBe(478);
  });

  it('holds a poll until a message comes, repeats it until it is committed, and shows who polls', async () => {
    const statusOf = async ({ oid }) => (await sender.call(`/registry/${oid}`)).body.status;
    expect(await statusOf(receiver)).toBe('offline');
    const held = receiver.receive(30);
    await vi.waitUntil(async () => (await statusOf(receiver)) === 'online', { timeout: 20_000 });
    const { messageId } = (await sender.send(receiver)).body;
    expect((await held).body.messages).toMatchObject([
      { messageId, sequenceId: 1, destination: receiver.oid },
    ]);
    expect(await receiver.receive()).toEqual(await held);
    await receiver.call('/messaging/commit', { destination: receiver.oid, sequenceId: 1 });
    expect((await receiver.receive()).status).toBe(204);
  });
});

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
});

describe('the built-in partner', async () => {
  const sendable = APPS.filter((each) => each.app.id !== 'transport_layer_messages');
  const { client, hear } = await clientRoom(sendable.map(({ module }) => module.app));

  it.each(sendable)('plays $id to its end', async ({ module }) => {
    const [schemaId, opening] = Object.entries(EXAMPLES[module.app.id])[0];
    await client.send(module.app.messages[schemaId], opening, { to: partnerOid });
    const replies = await hear(module.MutualAid ? 3 : module.Handover ? 2 : 1);
    const flow = flowOf(module);
    if (!flow)
      return expect(replies).toMatchObject([{ message: { sharedIncidentId: opening.sharedIncidentId } }]);
    const state = replies.reduce(
      (before, reply) =>
        resultValue(flow.apply(before, reply.message, { ...reply.envelope, schemaId: reply.schemaId })),
      flow.start(opening, { peer: partnerOid }),
    );
    expect((state.requests?.[0] ?? state).status).toBe(
      module.Handover ? 'completed' : module.Booking ? 'accepted' : module.Lookup ? 'answered' : 'deployed',
    );
  });
});
