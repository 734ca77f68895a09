import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createClient } from '@ucri2/client';
import { Acknowledgement, Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import pg from 'pg';
import { Agent, fetch } from 'undici';
import { afterAll, describe, expect, it } from 'vitest';
import { startCluster } from '../postgres/cluster.js';
import { callerOf, problem } from '../testing/gateway/contract.js';
import { scratchFolder } from '../testing/processes.js';
import { portOf } from '../testing/servers.js';
import { bundleCommand, runGateway, spawnGateway, TOKEN, variablesFor } from './testing/processes.js';

const { dir, write } = scratchFolder();
const [command, cluster, sandbox] = await Promise.all([
  bundleCommand(dir),
  startCluster(),
  startSandbox({ partner: true }),
]);
afterAll(() => Promise.all([sandbox.close(), cluster.remove()]));

const peer = createClient({ ...(await sandbox.addParticipant()), apps: [] });
const message = { missionLocation: { address: { street: 'Quastenflosserweg' } } };
const HANDOVER = { appId: 'incident_transfer', to: sandbox.partnerOid, answerWithin: 600, message };

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const newRoom = async () => variablesFor(await sandbox.addParticipant(), cluster.url, write);

async function query(text) {
  const client = new pg.Client(cluster.url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

async function expectHandover({ post, get }) {
  const { id } = (await post('/v1/conversations', HANDOVER)).body;
  await eventually(async () => (await get(`/v1/conversations/${id}`)).body.state.status).toBe('completed');
}

describe('a wrong setting ends the start with one line that names it', async () => {
  const env = await newRoom();
  const text = write('text.txt', 'secret');

  it.each([
    [[], { UCRI2_GATEWAY_TOKEN: 'secret' }, 'UCRI2_GATEWAY_TOKEN must have at least 32'],
    [
      [],
      { UCRI2_DATABASE_URL: `${cluster.url}_missing` },
      'UCRI2_DATABASE_URL: The database has failed (3D000)',
    ],
    [[], { UCRI2_DATABASE_URL: 'postgres://north:secret@127.0.0.1:x/a' }, 'UCRI2_DATABASE_URL is malformed'],
    // The gateway does not take this short form for loopback. If the check failed, it would still listen there.
    [
      ['--host', '127.1'],
      {},
      '--host is not loopback, so it needs --tls-cert with --tls-key or --behind-proxy',
    ],
    [['--port', '70000'], {}, '--port must be'],
    [['--url', 'ucrm'], {}, '--url must be'],
    [['--oid', 'north'], {}, '--oid must be'],
    [['--schema', 'North'], {}, '--schema must be'],
    [['--key', text], {}, '--key '],
    [['--confirm-within', '9'], {}, '--confirm-within must'],
    [['--remind-after', '0'], {}, '--remind-after must'],
    [['--keep-days', '0'], {}, '--keep-days must'],
    [['--tls-cert', text, '--tls-key', text], {}, '--tls-cert with --tls-key must'],
    [['--broker-cert', text, '--broker-key', text], {}, '--broker-cert and --broker-key must'],
    [['--broker-ca', text], {}, '--broker-ca must'],
    [['--password=secret'], {}, "unknown option '--password'"],
  ])('%j %j', async (args, changes, words) => {
    const { status, stdout, stderr } = await spawnGateway(command, { ...env, ...changes }, args).ended;
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
    expect(stdout + stderr).not.toContain('secret');
  });

  it('a port that is taken', async () => {
    const args = ['--port', String(await portOf(createServer()))];
    expect((await spawnGateway(command, env, args).ended).stderr).toMatch(/--port \(EADDRINUSE\)/);
  });
});

it('it waits for its database, and ends if that turns out to belong to another room', async () => {
  const [env, other] = [await newRoom(), await newRoom()];
  await (await runGateway(command, other)).stop();
  await cluster.crash();
  const [gateway, misplaced, stopped] = await Promise.all(
    [env, { ...env, UCRI2_SCHEMA: other.UCRI2_SCHEMA }, env].map((each) => runGateway(command, each)),
  );
  expect(await gateway.get('/readyz')).toMatchObject(problem(503, 'database-unavailable'));
  expect((await stopped.stop()).status).toBe(0);
  await cluster.start();
  await eventually(async () => (await gateway.get('/readyz')).status).toBe(200);
  await expectHandover(gateway);
  expect(await misplaced.ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('belongs to the OID'),
  });
});

it('on SIGTERM it answers its waiting polls and stops, even while a caller is still sending', async () => {
  const env = await newRoom();
  const gateway = await runGateway(command, env);
  await expectHandover(gateway);
  await eventually(async () => (await gateway.get('/v1/events')).body.events.length).toBe(2);
  const { cursor } = (await gateway.get('/v1/events')).body.events.at(-1);
  const headers = `Host: gateway\r\nAuthorization: Bearer ${TOKEN}\r\nExpect: 100-continue`;
  /** The invitation to send shows that the request has reached the gateway. */
  async function begin(line, length) {
    const socket = connect(new URL(gateway.url).port, '127.0.0.1').on('error', () => {});
    socket.write(`${line} HTTP/1.1\r\n${headers}\r\nContent-Length: ${length}\r\n\r\n`);
    await once(socket, 'data');
    return socket;
  }
  const poll = (await begin(`GET /v1/events?wait=30&after=${cursor}`, 0)).toArray();
  await begin('POST /v1/events/acknowledge', 100);

  const { status, stdout, stderr } = await gateway.stop();
  expect(String(Buffer.concat(await poll))).toMatch(/^HTTP\/1.1 200 .*\{"events":\[\]\}/s);
  // Only an orderly stop, which gives up the lease, gets as far as this line.
  expect([status, stderr, gateway.log().at(-1).msg]).toEqual([0, '', 'Stopped.']);
  for (const secret of ['Quastenflosser', TOKEN, cluster.url]) expect(stdout).not.toContain(secret);
});

it('the token changes without a pause, while instances are replaced one by one', async () => {
  const env = await newRoom();
  const next = 'the-next-token-with-32-characters';
  const withTokens = (tokens) =>
    runGateway(command, {
      ...env,
      UCRI2_GATEWAY_TOKEN: '',
      UCRI2_GATEWAY_TOKEN_FILE: write('token', `${tokens}\n`),
    });
  const statuses = ({ url }) =>
    Promise.all(
      [TOKEN, next].map(async (token) => (await callerOf({ url, token }).get('/v1/status')).status),
    );

  const old = await withTokens(TOKEN);
  const { id } = (await old.post('/v1/conversations', HANDOVER, 'key')).body;
  const [both, last] = [await withTokens(`${TOKEN},${next}`), await withTokens(next)];
  expect(await Promise.all([old, both, last].map(statuses))).toEqual([
    [200, 401],
    [200, 200],
    [401, 200],
  ]);
  await Promise.all([old.stop(), both.stop()]);
  const caller = callerOf({ url: last.url, token: next });
  expect((await caller.post('/v1/conversations', HANDOVER, 'key')).body.id).toBe(id);
  await expectHandover(caller);
});

it('it serves HTTPS, and shows its own certificate to the broker', async () => {
  function issue(name, ...more) {
    const [cert, key] = [join(dir, `${name}.crt`), join(dir, `${name}.key`)];
    const args = [
      'req',
      '-x509',
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:P-256',
      '-nodes',
      '-days',
      '1',
    ];
    execFileSync('openssl', [...args, '-subj', `/CN=${name}`, '-out', cert, '-keyout', key, ...more], {
      stdio: 'pipe',
    });
    return { cert, key };
  }
  const authority = issue('authority');
  const byAuthority = [
    '-CA',
    authority.cert,
    '-CAkey',
    authority.key,
    '-addext',
    'subjectAltName=IP:127.0.0.1',
  ];
  const [broker, room, own] = ['broker', 'room', 'gateway'].map((name) => issue(name, ...byAuthority));
  const ca = readFileSync(authority.cert);

  const { port, pathname } = new URL(sandbox.baseUrl);
  const tls = { ca, cert: readFileSync(broker.cert), key: readFileSync(broker.key), requestCert: true };
  const front = createSecureServer(tls, (incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const passed = request({ host: '127.0.0.1', port, method, path, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(passed.on('error', () => outgoing.destroy()));
  });
  const env = { ...(await newRoom()), UCRI2_URL: `https://127.0.0.1:${await portOf(front)}${pathname}` };

  const dispatcher = new Agent({ connect: { ca } });
  async function start(...args) {
    const { url, stop } = await runGateway(command, env, [
      '--tls-cert',
      own.cert,
      '--tls-key',
      own.key,
      ...args,
    ]);
    expect(url).toMatch(/^https:/);
    return {
      stop,
      ...callerOf({ url, token: TOKEN, fetch: (to, init) => fetch(to, { ...init, dispatcher }) }),
    };
  }
  const [trust, identity] = [
    ['--broker-ca', authority.cert],
    ['--broker-cert', room.cert, '--broker-key', room.key],
  ];
  for (const half of [trust, identity]) {
    const gateway = await start(...half);
    expect(await gateway.get('/v1/participants')).toMatchObject(problem(503, 'broker-unavailable'));
    await gateway.stop();
  }
  await expectHandover(await start(...trust, ...identity));
});

it('500 polls wait on the default pool while other requests are served, and all get the next event', async () => {
  const env = await newRoom();
  const gateway = await runGateway(command, env);
  const headers = { authorization: `Bearer ${TOKEN}`, expect: '100-continue' };
  const requests = Array.from({ length: 500 }, () =>
    request(`${gateway.url}/v1/events?wait=30`, { headers, agent: false }).end(),
  );
  const replies = requests.map(async (each) =>
    JSON.parse(Buffer.concat(await (await once(each, 'response'))[0].toArray())),
  );
  await Promise.all(requests.map((each) => once(each, 'continue')));

  const text = {
    sharedIncidentId: crypto.randomUUID(),
    notifications: [{ timestamp: new Date(), message: 'Test' }],
  };
  expect((await gateway.get('/readyz')).status).toBe(200);
  // The partner answers a text with one of its own.
  expect((await gateway.post('/v1/texts', { to: sandbox.partnerOid, message: text })).status).toBe(201);
  const types = (await Promise.all(replies)).map(({ events }) => events.map(({ type }) => type));
  expect(types).toEqual(Array(500).fill(['notified']));
  expect(gateway.log().filter(({ error }) => error)).toEqual([]);
});

it('after a backup is restored under a running gateway, no id and no cursor names something else', async () => {
  const env = await newRoom();
  const gateway = await runGateway(command, env);
  const read = async (after) =>
    (await gateway.get(`/v1/events?${after ? `after=${after.cursor}` : ''}`)).body.events;
  /** Gives an `opened` and a `dead-letter`. */
  async function twoEventsAfter(last) {
    await peer.send(Incident, Incident.build(message), { to: env.UCRI2_OID });
    await eventually(() => read(last)).toHaveLength(1);
    const stray = Acknowledgement.build({ sharedIncidentId: crypto.randomUUID(), status: 'accepted' });
    await peer.send(Acknowledgement, stray, { to: env.UCRI2_OID });
    await eventually(() => read(last)).toHaveLength(2);
    await eventually(() => sandbox.waiting(env.UCRI2_OID)).toBe(0);
    return read(last);
  }

  const kept = await twoEventsAfter();
  const backup = execFileSync('pg_dump', ['--schema', env.UCRI2_SCHEMA, cluster.url]);
  const lost = await twoEventsAfter(kept[1]);
  await gateway.post('/v1/events/acknowledge', { cursor: lost[1].cursor });
  await eventually(() => query(`drop schema ${env.UCRI2_SCHEMA} cascade`)).toEqual([]);
  expect(await gateway.get('/v1/events')).toMatchObject(problem(503, 'database-unavailable'));
  execFileSync('psql', ['-1', '-v', 'ON_ERROR_STOP=1', cluster.url], { input: backup });

  const fresh = await twoEventsAfter(kept[1]);
  const idsOf = ([opened, letter]) => [opened.conversation.id, letter.deadLetterId, opened.id, letter.id];
  const counted = (id) => id.split('-')[0];
  expect(idsOf(fresh).map(counted), 'the room has used its numbers again').toEqual(idsOf(lost).map(counted));
  expect(new Set([...idsOf(fresh), ...idsOf(lost)]).size).toBe(8);

  const [conversation, letter] = [
    `/v1/conversations/${idsOf(lost)[0]}`,
    `/v1/dead-letters/${idsOf(lost)[1]}`,
  ];
  const refusals = await Promise.all([
    gateway.get(conversation),
    gateway.get(`${conversation}/messages`),
    gateway.post(`${conversation}/steps`, { step: 'accept' }),
    gateway.post(`${letter}/redrive`),
    gateway.delete(letter),
    gateway.get(`/v1/events?after=${lost[0].cursor}`),
    gateway.post('/v1/events/acknowledge', { cursor: lost[1].cursor }),
  ]);
  expect(refusals.map(({ body }) => body.code)).toEqual([
    ...Array(5).fill('not-found'),
    ...Array(2).fill('unknown-cursor'),
  ]);
  expect(await read()).toEqual([...kept, ...fresh]);
  expect((await gateway.post(`/v1/conversations/${idsOf(kept)[0]}/steps`, { step: 'accept' })).status).toBe(
    200,
  );
});
