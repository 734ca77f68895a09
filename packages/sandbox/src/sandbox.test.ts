import { generateKeys, signEnvelope } from '@ucri2/client';
import { app } from '@ucri2/incident-transfer';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { brief } from '#tools/testing/results.js';
import { incident, sandboxWithRooms } from '#tools/testing/sandbox/rooms.js';
import { withValue } from '#tools/testing/values.js';

const { baseUrl, rawRoom, traffic } = await sandboxWithRooms();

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

  it.each([
    ['an unknown recipient before faulty data', '2.999.404', { data: '{' }, 470],
    ['a missing app before faulty data', appless.oid, { data: '{}' }, 466],
    ['an unsupported message before faulty data', oneSided.oid, { data: '{' }, 468],
    ['an unknown app before an unknown recipient', '2.999.404', { appId: 'weather' }, 461],
    ['a payload labelled text/plain', receiver.oid, { contentType: 'text/plain' }, 460],
    ['an encrypted payload', receiver.oid, { contentType: 'application/jose', data: 'a.b.c.d.e' }, 465],
    ['faulty data labelled as encrypted', receiver.oid, { contentType: 'application/jose', data: '{}' }, 464],
  ])('refuses %s', async (_, oid, fields, code) => {
    const payload = { ...sender.envelope(oid).payload, ...fields };
    expect((await sender.send({ oid }, { payload })).body.code).toBe(code);
  });

  it('refuses a body that is not JSON, or is not labelled so', async () => {
    const labelled = (type) =>
      sender.call('/messaging/send', sender.envelope(sender.oid), { 'content-type': type });
    expect((await sender.call('/messaging/send', '{"source":')).body.code).toBe(465);
    expect((await labelled('text/plain')).body.code).toBe(460);
    expect((await labelled('Application/JSON; charset=utf-8')).status).toBe(200);
  });

  it.each([
    ['https://elsewhere.invalid', 403, 403],
    ['null', 403, 403],
    ['http://127.0.0.1:1', 403, 403],
    [new URL(baseUrl).origin, 200, 204],
  ])('answers a page at %s with %i', async (origin, status, faultStatus) => {
    const order = { method: 'POST', body: '[0]', headers: { origin } };
    expect((await sender.call('/info', undefined, { origin })).status).toBe(status);
    expect((await fetch(new URL('/sandbox/faults/duplicate', baseUrl), order)).status).toBe(faultStatus);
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

describe('onTraffic', async () => {
  const { privateKey, publicKey } = await generateKeys();
  const [signer, exempt] = [await rawRoom({ key: publicKey }), await rawRoom()];
  const signed = (dialect) => signEnvelope(signer.envelope(exempt.oid), privateKey, { dialect });

  it.each([
    [{ signature: 'valid', dialect: 'reference' }, signer, await signed('reference')],
    [{ signature: 'valid', dialect: 'prose' }, signer, await signed('prose')],
    [{ signature: 'invalid' }, signer, 'garbage'],
    [{ signature: 'missing' }, signer, undefined],
    [{ signature: 'not-required' }, exempt, undefined],
  ])('gets a message with the verdict %j', async (verdict, room, signature) => {
    const { body } = await room.send(exempt, { signature });
    expect(traffic.at(-1)).toStrictEqual({
      type: 'message',
      at: expect.any(String),
      envelope: body,
      ...verdict,
    });
  });

  it('gets a refusal with its code, its issues and what was sent', async () => {
    const envelope = withValue(
      signer.envelope(exempt.oid),
      '/payload/data',
      JSON.stringify({ ...incident, issue: 5 }),
    );
    await signer.call('/messaging/send', envelope);
    expect(traffic.at(-1)).toMatchObject({
      type: 'refusal',
      method: 'POST',
      path: '/ucrm/client/v0/messaging/send',
      oid: signer.oid,
      httpStatus: 400,
      code: 464,
      codeName: 'REQUEST_PAYLOAD_INVALID_PER_APP_SPEC',
      body: JSON.stringify(envelope),
      envelope,
      signature: 'missing',
    });
    expect(brief(traffic.at(-1).issues)).toEqual(['wrong-type /issue']);
  });

  it('gets a refused login without its password', async () => {
    const credentials = btoa(`${signer.oid}:Geheim`);
    await fetch(`${baseUrl}/token`, { headers: { authorization: `Basic ${credentials}` } });
    expect(traffic.at(-1)).toMatchObject({ type: 'refusal', httpStatus: 401, code: 475 });
    expect(JSON.stringify(traffic.at(-1))).not.toMatch(new RegExp(`Geheim|${credentials}`));
  });

  const meddling = await sandboxWithRooms({
    onTraffic({ envelope }) {
      envelope.payload.data = '{}';
      throw new Error('Bug');
    },
  });
  it('changes nothing by throwing or by changing its event', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const room = await meddling.rawRoom();
    await room.send(room);
    expect(await room.take()).toMatchObject([{ message: incident }]);
    expect(logged).toHaveBeenCalledOnce();
  });
});
