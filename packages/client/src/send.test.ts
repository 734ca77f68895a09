import { inspect } from 'node:util';
import { SendError, signEnvelope, verifyEnvelope } from '@ucri2/client';
import { ValidationError } from '@ucri2/common';
import { Acknowledgement } from '@ucri2/incident-transfer';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { acknowledgement } from '#tools/fixtures/samples.js';
import {
  failWith,
  KEYS,
  never,
  respond,
  SELF,
  SENDER,
  scriptedUcrm,
} from '#tools/testing/client/scripted-ucrm.js';
import { isRefusal, isTransientFailure } from './errors.js';

const message = { ...acknowledgement(1), cause: 'Geheim' };
const send = ({ client }, options) => client.send(Acknowledgement, message, { to: SENDER, ...options });
const reply = (status, body) => () => respond(status, body);
const failure = (promise) =>
  promise.then(
    () => expect.fail('It succeeded'),
    (error) => error,
  );

describe('send', () => {
  it('signs, asks for NACK, and resolves with the accepted envelope', async () => {
    const ucrm = scriptedUcrm({ privateKey: KEYS.secret });
    const envelope = await send(ucrm);
    expect(envelope).toEqual(ucrm.callsTo('send')[0].body);
    expect(envelope).toMatchObject({ source: SELF, destinations: [SENDER], ack: 'NACK' });
    expect(JSON.parse(envelope.payload.data)).toEqual(message);
    expect(await verifyEnvelope(envelope, KEYS.key)).toBe(true);
  });

  it.each([
    [undefined, 'reference'],
    ['prose', 'prose'],
  ])('with the signatureDialect %s signs in the %s dialect', async (signatureDialect, dialect) => {
    const envelope = await send(scriptedUcrm({ privateKey: KEYS.secret, signatureDialect }));
    expect(envelope.signature).toBe(await signEnvelope(envelope, KEYS.secret, { dialect }));
  });

  it('sends nothing invalid, and no message of the transport layer', async () => {
    const ucrm = scriptedUcrm();
    const status = EXAMPLES.transport_layer_messages.message_delivery_status;
    const attempts = [
      ucrm.client.send(Acknowledgement, {}, { to: SENDER }),
      ucrm.client.send(MessageDeliveryStatus, status, { to: SENDER }),
      ...[{ to: 'north' }, { timeout: 5 }, { messageId: '1' }, { ack: 'all' }].map((options) =>
        send(ucrm, options),
      ),
    ];
    for (const error of await Promise.all(attempts.map(failure)))
      expect(error).toBeInstanceOf(ValidationError);
    expect(ucrm.calls).toEqual([]);
  });

  it('retries transient failures with the same envelope', async () => {
    const ucrm = scriptedUcrm({ requestTimeoutMs: 200, sendAttempts: 20 });
    ucrm.script.send = [
      failWith('ECONNRESET'),
      reply(500, '<html>'),
      reply(429, ''),
      never,
      reply(200, '<html>'),
    ];
    await send(ucrm);
    expect(ucrm.script.send).toEqual([]);
    expect(new Set(ucrm.callsTo('send').map(({ text }) => text)).size).toBe(1);
  });

  const refusal = reply(400, { code: 464, reason: 'Geheim' });
  it.each([
    [[refusal], { code: 464, codeName: 'REQUEST_PAYLOAD_INVALID_PER_APP_SPEC', mayHaveArrived: false }],
    [[failWith('ECONNRESET'), refusal], { code: 464, mayHaveArrived: true }],
    [[failWith('ECONNREFUSED'), failWith('ECONNREFUSED')], { kind: 'unreachable', mayHaveArrived: false }],
    [[reply(502, 'Geheim'), reply(502, 'Geheim')], { httpStatus: 502, mayHaveArrived: true }],
    [[reply(413, { code: 475 })], { message: expect.stringContaining('too large'), mayHaveArrived: false }],
    [[reply(200, 'x'.repeat(1001))], { kind: 'reply-too-large', mayHaveArrived: true }],
  ])('gives up with the id and the fate of the message, and no secret (%#)', async (script, fields) => {
    const ucrm = scriptedUcrm({ sendAttempts: 2, maxReplyBytes: 1000, privateKey: KEYS.secret });
    ucrm.script.send = [...script];
    const error = await failure(send(ucrm));
    expect(error).toBeInstanceOf(SendError);
    expect(error).toMatchObject({ ...fields, messageId: ucrm.callsTo('send')[0].body.messageId });
    expect(ucrm.callsTo('send')).toHaveLength(script.length);
    expect(ucrm.callsTo('token')).toHaveLength(1);
    expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(
      new RegExp(`Geheim|token-|${KEYS.secret.d}`),
    );
  });

  it('sends a description and tags, and only if they are given', async () => {
    const ucrm = scriptedUcrm();
    const fields = { description: 'Exercise', tags: ['test'] };
    expect(await send(ucrm, fields)).toMatchObject(fields);
    expect(ucrm.callsTo('send')[0].body).toMatchObject(fields);
    expect(Object.keys(await send(ucrm))).not.toContain('tags');
  });

  it.each([
    [1, undefined],
    [2, 470],
  ])(
    'asks once more after a 470, in case the UCRM has just finished starting (%i times)',
    async (times, code) => {
      const ucrm = scriptedUcrm();
      ucrm.script.send = Array(times).fill(reply(400, { code: 470 }));
      expect((await send(ucrm).catch((error) => error)).code).toBe(code);
      expect(ucrm.callsTo('send')).toHaveLength(2);
    },
  );

  it.each([
    [{ 'retry-after': '7' }, 7000],
    [{ 'retry-after': 'Tue, 12 May 2026 14:03:09 GMT', date: 'Tue, 12 May 2026 14:03:00 GMT' }, 9000],
    [{ 'retry-after': 'Tue, 12 May 2026 15:00:05 GMT' }, 5000],
    [{ 'retry-after': '86400' }, 30_000],
    [{ 'retry-after': 'soon' }, 1],
  ])('after %j waits %i ms', async (headers, wait) => {
    vi.useFakeTimers({ now: new Date('2026-05-12T15:00:00Z') });
    onTestFinished(() => vi.useRealTimers());
    const ucrm = scriptedUcrm();
    ucrm.script.send = [() => respond(429, '', headers)];
    const start = Date.now();
    const [end] = await Promise.all([send(ucrm).then(() => Date.now()), vi.advanceTimersByTimeAsync(60_000)]);
    expect(Math.max(1, end - start)).toBe(wait);
  });

  it.each([
    [400, { code: 464 }, 'refusal'],
    [413, '<html>', 'refusal'],
    [403, '<html>', 'transient'],
    [500, { code: 491 }, 'transient'],
    [404, { code: 475 }, 'neither'],
    [407, '', 'neither'],
  ])('tells of HTTP %i %j: %s', async (status, body, verdict) => {
    const ucrm = scriptedUcrm({ sendAttempts: 1 });
    ucrm.always.send = reply(status, body);
    const error = await failure(send(ucrm));
    expect([isRefusal(error), isTransientFailure(error)]).toEqual([
      verdict === 'refusal',
      verdict === 'transient',
    ]);
  });

  it('ends on abort', async () => {
    const ucrm = scriptedUcrm();
    const controller = new AbortController();
    ucrm.script.send = [() => never(controller.abort())];
    await expect(send(ucrm, { signal: controller.signal })).rejects.toMatchObject({
      kind: 'aborted',
      mayHaveArrived: true,
    });
  });
});

describe('tokens', () => {
  afterEach(() => vi.useRealTimers());

  it('are fetched once for concurrent callers, and once more when the UCRM refuses them', async () => {
    const ucrm = scriptedUcrm();
    ucrm.script.send = Array(5).fill(reply(401, { code: 475 }));
    await Promise.all(Array.from({ length: 5 }, () => send(ucrm)));
    expect(ucrm.callsTo('token')).toHaveLength(2);
    expect(ucrm.callsTo('token')[0].headers.authorization).toBe(`Basic ${btoa('south:Geheim')}`);
  });

  it("are renewed before they expire, whatever the UCRM's clock says", async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const ucrm = scriptedUcrm();
    const claims = Buffer.from(JSON.stringify({ iat: 1000, exp: 4600 })).toString('base64url');
    ucrm.script.token = [reply(200, { token: `e30.${claims}.x` })];
    const counts = [];
    for (const seconds of [0, 3500, 90, 1e6]) {
      vi.setSystemTime(Date.now() + seconds * 1000);
      await ucrm.client.info();
      counts.push(ucrm.callsTo('token').length);
    }
    // The second token has no expiry to read, so it is used until it is refused.
    expect(counts).toEqual([1, 1, 2, 2]);
  });

  it('are not asked for again with wrong credentials', async () => {
    const ucrm = scriptedUcrm();
    ucrm.script.token = Array(2).fill(reply(401, { code: 475, reason: 'Geheim' }));
    await expect(send(ucrm)).rejects.toMatchObject({ kind: 'credentials', mayHaveArrived: false });
    await expect(ucrm.drain()).rejects.toMatchObject({ kind: 'credentials' });
    expect(ucrm.calls).toHaveLength(2);
  });
});

describe('createClient', () => {
  it.each([
    [{ baseUrl: 'http://ucrm.invalid' }, /HTTPS/],
    [{ baseUrl: 'http://127.0.0.1.ucrm.invalid' }, /HTTPS/],
    [
      { baseUrl: 'https://south:Geheim@ucrm.invalid' },
      /^baseUrl must have no credentials, query or fragment$/,
    ],
    [{ oid: 'south' }, /OID/],
    [{ apps: [Acknowledgement] }, /apps/],
    [{ requestTimeoutMs: Number.NaN }, /requestTimeoutMs/],
  ])('refuses %j', (options, message) => {
    expect(() => scriptedUcrm(options)).toThrow(message);
  });

  it.each([{ baseUrl: 'http://[::1]:1' }, { baseUrl: 'http://ucrm.invalid', allowInsecureHttp: true }])(
    'allows %j',
    async (options) => expect((await scriptedUcrm(options).client.info()).status).toBe(0),
  );
});
