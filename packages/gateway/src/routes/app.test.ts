import { once } from 'node:events';
import { request } from 'node:http';
import { findApp } from '@ucri2/apps';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { callerOf, problem } from '#tools/testing/gateway/contract.js';
import {
  database,
  incident,
  newGateway,
  newPeer,
  TOKEN,
  textAbout,
  until,
} from '#tools/testing/gateway/gateways.js';
import { OPENAPI } from '../generated.js';
import { createApp } from './app.js';

const ROUTES = Object.entries(OPENAPI.paths).flatMap(([path, operations]) =>
  Object.entries(operations).map(([method, operation]) => ({
    method: method.toUpperCase(),
    path,
    ...operation,
  })),
);
const withoutNames = ({ method, path }) => `${method} ${path.replace(/\{\w+\}|:\w+/g, '*')}`;

it('the OpenAPI document has exactly the routes that are served', () => {
  const served = createApp({}).routes.filter(({ method }) => method !== 'ALL');
  expect(served.map(withoutNames).sort()).toEqual(ROUTES.map(withoutNames).sort());
});

it('every route under /v1 needs one of the tokens, and no other route does', async () => {
  const second = 'another-token-for-the-same-gateway';
  const gateway = await newGateway({ token: [TOKEN, second] });
  for (const { method, path } of ROUTES) {
    for (const authorization of [undefined, 'Bearer', `Bearer ${TOKEN}x`, `Basic ${TOKEN}`]) {
      const { status, headers } = await gateway.call(method, path, undefined, { authorization });
      const expected = path.startsWith('/v1/') ? [401, 'Bearer'] : [200, null];
      expect([status, headers.get('www-authenticate')]).toEqual(expected);
    }
  }
  const { body } = await callerOf({ url: gateway.url, token: second }).get('/v1/participants');
  expect(body.participants).toContainEqual(expect.objectContaining({ id: gateway.oid }));
  expect(JSON.stringify(gateway.lines)).not.toContain(TOKEN);
});

it('bad input gets a problem that names its cause, and stores nothing', async () => {
  const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
  const good = { appId: 'incident_transfer', to: peer.oid, answerWithin: 60, message: incident() };
  const text = JSON.stringify({ ...good, message: incident({ issue: 'Übelkeit' }) });
  const open = (body, headers) => ['POST', '/v1/conversations', body, headers];
  const cases = [
    [open('{"appId":'), 400, 'invalid-json', /The body/],
    [open('{"to":"1","to":"2"}'), 400, 'invalid-json', /\/to/],
    [open('[]'), 422, 'invalid-request', /object/],
    [open(undefined), 422, 'invalid-request', /\/appId is required/],
    [open(Buffer.from(text, 'latin1')), 415, 'unsupported-encoding', /UTF-8/],
    [
      open(text, { 'content-type': 'application/json; charset=ISO-8859-1' }),
      415,
      'unsupported-encoding',
      /UTF-8/,
    ],
    [open(text, { 'content-encoding': 'gzip' }), 415, 'unsupported-encoding', /compressed/],
    [open(good, { 'idempotency-key': undefined }), 400, 'idempotency-key-missing', /Idempotency-Key/],
    [open({ ...good, answerIn: 60 }), 422, 'invalid-request', /\/answerIn is an unknown field/],
    [open({ ...good, answerWithin: 0 }), 422, 'invalid-request', /\/answerWithin must be/],
    [open({ ...good, to: 'north' }), 422, 'invalid-request', /\/to must be an OID/],
    [open({ ...good, to: gateway.oid }), 422, 'invalid-request', /another/],
    [open({ ...good, appId: 'incident' }), 422, 'unknown-app', /incident_transfer 1\.0/],
    [open({ ...good, appVersion: '0.1' }), 422, 'unknown-app', /version/],
    [open({ ...good, appId: 'notification_text' }), 422, 'unknown-app', /\/v1\/texts/],
    [open({ ...good, message: {} }), 422, 'invalid-message', /\/missionLocation is required/],
    [['POST', '/v1/texts', { to: peer.oid, message: {} }], 422, 'invalid-message', /\/sharedIncidentId/],
    [['GET', '/v1/conversations?limit=0'], 400, 'invalid-parameter', /\/limit/],
    [['GET', '/v1/conversations?sharedIncidentId='], 400, 'invalid-parameter', /sharedIncidentId/],
    [['GET', '/v1/conversations?role=sender&role=receiver'], 400, 'invalid-parameter', /once/],
    [['GET', '/v1/conversations?rol=sender'], 400, 'invalid-parameter', /did you mean role/],
    [['GET', '/v1/dead-letters?before=7'], 400, 'invalid-parameter', /before/],
    [['GET', '/v1/events?wait=31'], 400, 'invalid-parameter', /\/wait/],
    [['GET', '/v1/events?after=%00'], 409, 'unknown-cursor', /without after/],
    [['POST', '/v1/events/acknowledge', { cursor: crypto.randomUUID() }], 409, 'unknown-cursor', /restored/],
    [['GET', '/v1/conversations/1'], 404, 'not-found', /conversation/],
    [['GET', `/v1/conversations/${'9'.repeat(30)}-a/messages`], 404, 'not-found', /conversation/],
    [['POST', '/v1/messages/%ff/resend'], 404, 'not-found', /message/],
    [['DELETE', '/v1/incidents/00000000-0000-0000-0000-000000000000'], 400, 'invalid-parameter', /zeros/],
    [['DELETE', `/v1/incidents/${crypto.randomUUID()}?dryRun=1`], 400, 'invalid-parameter', /no query/],
    [['GET', '/v2/events'], 404, 'not-found', /route/],
    [['PUT', '/v1/conversations'], 405, 'method-not-allowed', /POST, GET/],
  ];
  for (const [call, status, code, detail] of cases)
    expect(await gateway.call(...call)).toMatchObject(
      problem(status, code, { detail: expect.stringMatching(detail) }),
    );
  expect(await gateway.sql('select from ucri2.gateway_keys union all select from ucri2.messages')).toEqual(
    [],
  );

  const { appId: AppId, to: To, message: Message } = good;
  expect(
    (await gateway.call(...open({ AppId, AppVersion: null, To, AnswerWithin: '60', Message }))).status,
  ).toBe(201);
});

describe('a body is not read', () => {
  /** Sends the headers, and then whatever `send` writes. It never ends the request. */
  async function replyTo({ url }, headers, send) {
    const all = { authorization: `Bearer ${TOKEN}`, 'idempotency-key': 'key', ...headers };
    const sending = request(`${url}/v1/texts`, { method: 'POST', headers: all }).on('error', () => {});
    let isInvited = false;
    sending.on('continue', () => {
      isInvited = true;
      sending.write('[]');
    });
    sending.flushHeaders();
    send?.(sending);
    const [{ statusCode }] = await once(sending, 'response');
    sending.destroy();
    return isInvited ? `100, ${statusCode}` : `${statusCode}`;
  }

  it('before its token is checked, or beyond 16 MiB', async () => {
    const gateway = await newGateway();
    const [tooMuch, expect100] = [
      { 'content-length': 2 ** 24 + 1 },
      { expect: '100-continue', 'content-length': 2 },
    ];
    expect([
      await replyTo(gateway, { authorization: 'Bearer wrong', 'content-length': 2 }),
      await replyTo(gateway, { ...expect100, authorization: 'Bearer wrong' }),
      await replyTo(gateway, tooMuch),
      await replyTo(gateway, { ...expect100, ...tooMuch }),
      await replyTo(gateway, {}, (sending) => sending.write(Buffer.alloc(2 ** 24 + 1, ' '))),
      await replyTo(gateway, expect100),
    ]).toEqual(['401', '401', '413', '413', '413', '100, 422']);
  });
});

it('no request to any route gives a 500, or a reply that the document does not describe', async () => {
  const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
  await peer.send(gateway, findApp('incident_transfer').messages.incident, incident());
  const { cursor, conversation } = await gateway.nextEvent();
  const [{ messageId }] = (await gateway.get(`/v1/conversations/${conversation.id}/messages`)).body.messages;

  const odd = fc.constantFrom(
    '',
    '\0',
    '\ud800',
    '__proto__',
    'constructor',
    '9'.repeat(40),
    '-1',
    '1e400',
    "';--",
  );
  const word = fc.oneof(odd, fc.string({ unit: 'binary' }), fc.uuid());
  const value = fc.oneof(word, fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(null, 2 ** 53, 0.5, [[]]));
  const inUrl = fc
    .oneof(word, fc.constantFrom(conversation.id, cursor, messageId, '1', 'true', 'sender'))
    .map((text) => encodeURIComponent(text.toWellFormed()));
  /** The sample, with one member at any depth replaced or added. */
  const damaged = (sample) =>
    typeof sample !== 'object' || sample === null
      ? value
      : fc.oneof(
          fc.tuple(word, value).map(([key, member]) => ({ ...sample, [key]: member })),
          ...Object.keys(sample).map((key) =>
            damaged(sample[key]).map((member) => Object.assign(structuredClone(sample), { [key]: member })),
          ),
        );
  const samples = {
    openConversation: {
      appId: 'incident_transfer',
      to: peer.oid,
      answerWithin: 600,
      message: incident({ sharedIncidentId: null }),
    },
    takeStep: { step: 'accept', from: 'pending', fields: { cause: 'x', status: 'accepted' } },
    settleConversation: { outcome: 'withdrawn', note: 'x', overrule: true },
    resolveAlarm: { note: 'x' },
    sendText: { to: peer.oid, message: textAbout(incident()) },
    resendMessage: { answerWithin: 60 },
    acknowledgeEvents: { cursor },
  };

  const statuses = new Set();
  for (const { method, path, operationId, parameters } of ROUTES.filter(({ path }) =>
    path.startsWith('/v1/'),
  )) {
    const sample = samples[operationId];
    const names = parameters
      .filter((each) => each.in === 'query' && each.name !== 'wait')
      .map(({ name }) => name);
    const query = fc.array(fc.tuple(fc.oneof(...names.map((name) => fc.constant(name)), inUrl), inUrl), {
      maxLength: 2,
    });
    const requests = fc.record({
      id: fc.oneof(inUrl, fc.constant(conversation.id), fc.constant('%E0%A4%A')),
      pairs: sample ? fc.constant([]) : query,
      body: sample
        ? fc.oneof({ arbitrary: damaged(sample), weight: 8 }, value, fc.uint8Array())
        : fc.constant(undefined),
    });
    for (const { id, pairs, body } of fc.sample(requests, { seed: 21, numRuns: sample ? 80 : 25 })) {
      const url = `${path.replace(/\{\w+\}/, () => id)}?${pairs.map((pair) => pair.join('=')).join('&')}`;
      statuses.add((await gateway.call(method, url, body)).status);
    }
  }
  expect([...statuses].sort()).toEqual([200, 201, 400, 404, 409, 415, 422]);
});

describe('while the database is away', () => {
  /** The test's database, behind a switch. */
  function switchable() {
    const state = { isAway: true };
    const refuse = () =>
      Promise.reject(Object.assign(new Error('password=secret'), { code: 'ECONNREFUSED' }));
    const get = (target, name) => {
      if (typeof target[name] !== 'function') return target[name];
      const isRefused = () => state.isAway && ['query', 'transaction', 'connect'].includes(name);
      return (...args) => (isRefused() ? refuse() : target[name](...args));
    };
    return Object.assign(state, { database: new Proxy(database, { get }) });
  }

  it('the gateway lives but is not ready, at its start and later', async () => {
    const connection = switchable();
    const [gateway, peer] = await Promise.all([newGateway({ database: connection.database }), newPeer()]);
    const message = incident();
    async function expectAway() {
      const replies = [gateway.get('/readyz'), gateway.get('/v1/events'), gateway.open(peer, message, 'key')];
      for (const reply of await Promise.all(replies)) {
        expect(reply).toMatchObject(problem(503, 'database-unavailable'));
        expect(reply.headers.get('retry-after')).toBe('1');
      }
      expect((await gateway.get('/livez')).status).toBe(200);
      const { body } = await gateway.get('/metrics');
      expect(body).toContain('\nucri2_ready 0');
      expect(body).not.toMatch(/^ucri2_(problem|waiting|open_alarms)/m);
    }
    await expectAway();
    connection.isAway = false;
    await until(async () => (await gateway.get('/readyz')).status === 200);
    connection.isAway = true;
    await expectAway();
    connection.isAway = false;
    expect((await gateway.open(peer, message, 'key')).status).toBe(201);
    expect(JSON.stringify(gateway.lines)).not.toContain('secret');
  });
});

it('without its broker the gateway is ready, since it must still take requests and give alarms', async () => {
  const fetch = () => Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNREFUSED' } }));
  const [gateway, peer] = await Promise.all([newGateway({ fetch }), newPeer()]);
  expect((await gateway.get('/readyz')).status).toBe(200);
  expect(await gateway.get('/v1/participants')).toMatchObject(problem(503, 'broker-unavailable'));
  await gateway.open(peer, incident(), undefined, { answerWithin: 1 });
  const alarms = [(await gateway.nextEvent()).alarm, (await gateway.nextEvent()).alarm];
  expect(alarms.sort()).toEqual(['overdue', 'undelivered']);
});

it.each([
  ['key', { privateKey: undefined }, 'every receiver will refuse'],
  ['credentials', { password: 'not-this-one' }, 'password'],
])('the log names a fault in the %s that only the broker can show', async (check, changes, words) => {
  const { lines } = await newGateway(changes);
  expect((await until(() => lines.find((line) => line.check === check))).message).toContain(words);
  expect(JSON.stringify(lines)).not.toContain('not-this-one');
});

it('with a wrong key the gateway has a problem, but is ready and receives', async () => {
  const [gateway, peer] = await Promise.all([newGateway({ privateKey: undefined }), newPeer()]);
  await until(async () => (await gateway.get('/metrics')).body.includes('ucri2_problem{code="wrong-key"} 1'));
  expect((await gateway.get('/v1/status')).body.problems).toMatchObject([{ code: 'wrong-key' }]);
  expect((await gateway.get('/readyz')).status).toBe(200);
  await peer.send(gateway, findApp('incident_transfer').messages.incident, incident());
  expect(await gateway.nextEvent()).toMatchObject({ type: 'opened' });
});
