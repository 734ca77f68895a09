import { execFile, spawnSync } from 'node:child_process';
import { createHash, createPublicKey, verify } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createClient, verifyEnvelope } from '@ucri2/client';
import { Incident } from '@ucri2/incident-transfer';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { COMMAND, parseLines, startUcri2, ucri2 } from '../testing/command.js';
import { scratchFolder } from '../testing/processes.js';
import { portOf } from '../testing/servers.js';
import { startWorkbench } from '../testing/workbench.js';
import { ROOT } from '../workspace.js';

const { dir, write } = scratchFolder();
ucri2(['keygen', join(dir, 'keys')]);
// A variable that is left over from another broker must not make it join that one.
const other = await startSandbox();
const workbench = await startWorkbench(
  ['--room', '2.999.1.1=keys/public.jwk.json', '--oid', '2.999.5', '--allow-insecure-http'],
  {
    cwd: dir,
    env: { UCRI2_URL: other.baseUrl, UCRI2_USERNAME: 'north' },
  },
);
afterAll(() => Promise.all([workbench.stop(), other.close()]));
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

describe('ucri2 workbench', () => {
  const { port, origin } = new URL(workbench.url);
  const authorization = `Bearer ${workbench.token}`;

  it('starts its own sandbox unless it is given --url', () => {
    expect(workbench.account.baseUrl).not.toBe(other.baseUrl);
    expect(workbench.output.stderr).toContain('add --url');
  });

  it('names the typed flags that only count with --url, and no variable', () => {
    expect(workbench.output.stderr).toContain('Ignored without --url: --oid, --allow-insecure-http.');
  });

  it.each([
    ['its own page', '/api/overview', { authorization, origin }, 200],
    ['the name localhost', '/api/overview', { authorization, host: `localhost:${port}` }, 200],
    ['no token', '/api/overview', {}, 401],
    ['a wrong token', '/api/traffic', { authorization: `Bearer ${'0'.repeat(32)}` }, 401],
    ['a foreign Host', '/api/overview', { authorization, host: `example.test:${port}` }, 403],
    ['a foreign Host for the page', '/', { host: `example.test:${port}` }, 403],
    ['a foreign Origin', '/api/overview', { authorization, origin: 'https://example.test' }, 403],
    ["another port's Origin", '/api/overview', { authorization, origin: 'http://127.0.0.1:1' }, 403],
    ["a file's Origin", '/api/overview', { authorization, origin: 'null' }, 403],
  ])('answers %s', async (_, path, headers, status) => {
    // `fetch` would not send a Host of our choice.
    const response = await new Promise((resolve) => request(origin + path, { headers }, resolve).end());
    expect(response.resume().statusCode).toBe(status);
  });

  it.runIf(process.platform === 'linux')('listens on 127.0.0.1 only', () => {
    const hexPort = Number(port).toString(16).toUpperCase().padStart(4, '0');
    const table = readFileSync('/proc/net/tcp', 'utf8');
    expect(table.match(new RegExp(`\\w+(?=:${hexPort} \\S+ 0A )`, 'g'))).toEqual(['0100007F']);
  });

  it('serves a page that holds no token and cannot be framed', async () => {
    const response = await fetch(workbench.url);
    expect(response.headers.get('x-frame-options')).toBe('DENY');
    expect((await response.text()).includes(workbench.token)).toBe(false);
  });

  it('takes a request that names no length, as a DELETE or a proxy sends it', async () => {
    const headers = { authorization, 'idempotency-key': 'in chunks' };
    const removal = await fetch(`${origin}/api/v1/dead-letters/1-a`, { method: 'DELETE', headers });
    const body = new Blob(['{"to": "2.999.112"}']).stream();
    const text = await fetch(`${origin}/api/texts`, { method: 'POST', headers, body, duplex: 'half' });
    expect([await removal.json(), await text.json()]).toMatchObject([
      { code: 'not-found' },
      { issues: [{ path: '/message' }] },
    ]);
  });

  it('refuses an invalid message with its issues', async () => {
    const body = { appId: 'incident_transfer', message: {}, to: '2.999.112', answerWithin: 60 };
    expect((await workbench.api('v1/conversations', body)).issues).toContainEqual(
      expect.objectContaining({ path: '/missionLocation' }),
    );
  });

  it.each(['--port', '--sandbox-port'])('says so if its %s is taken', async (flag) => {
    const taken = String(await portOf(createServer()));
    const { status, stderr } = await startUcri2([
      'workbench',
      '--port',
      '0',
      '--sandbox-port',
      '0',
      flag,
      taken,
    ]).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining(`Choose another with ${flag}.`)]);
  });

  it('gives no gateway to a room whose key it does not have', async () => {
    const args = [
      'workbench',
      '--port',
      '0',
      '--gateway-port',
      '0',
      '--room',
      '2.999.1.1=keys/public.jwk.json',
    ];
    const { status, stderr } = await startUcri2(args, { cwd: dir }).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('the first --room without a file')]);
  });

  it('joins another broker with --url, and stops with exit code 0', async () => {
    const [own, peer] = [await other.addParticipant(), await other.addParticipant()];
    const flags = [
      '--url',
      other.baseUrl,
      '--oid',
      own.oid,
      '--username',
      own.username,
      '--key',
      write('own.json', own.privateKey),
    ];
    const refused = await startUcri2(['workbench', ...flags], { env: { UCRI2_PASSWORD: 'wrong' } }).ended;
    expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('credentials')]);

    const joined = await startWorkbench(flags, { env: { UCRI2_PASSWORD: own.password } });
    onTestFinished(joined.stop);
    await createClient({ ...peer, apps: [] }).send(Incident, EXAMPLES.incident_transfer.incident, {
      to: own.oid,
    });
    await eventually(async () => (await joined.api('v1/conversations')).conversations).toMatchObject([
      { peer: peer.oid },
    ]);
    expect(await joined.api('overview')).not.toHaveProperty('sandbox');
    expect((await joined.stop()).status).toBe(0);
  });
});

describe('docs/other-languages.md', () => {
  const page = readFileSync(join(ROOT, 'docs', 'other-languages.md'), 'utf8');
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)\n\`\`\`$`, 'gms'))].map(([, code]) => code);

  it('has a signature vector whose every step is right', async () => {
    const [key, envelope] = blocks('json')
      .slice(-2)
      .map((text) => JSON.parse(text));
    const [canonical, quoted] = blocks('text').slice(-2);
    const hashOf = (text) => createHash('sha3-256').update(text).digest('hex');
    const [header, hash, signature] = envelope.signature.split('.');
    const { source, destinations, payload } = envelope;

    expect(JSON.parse(canonical)).toEqual({ source, destinations, payload });
    expect([quoted, atob(header), atob(hash)]).toEqual([
      JSON.stringify(canonical),
      '{"typ":"UCRI_PLAIN","alg":"RS256"}',
      hashOf(quoted),
    ]);
    expect(page).toContain(`| Reference | \`${hashOf(quoted)}\` |\n| Prose | \`${hashOf(canonical)}\` |`);
    const publicKey = createPublicKey({ key, format: 'jwk' });
    expect(
      verify('sha256', Buffer.from(`${header}.${hash}`), publicKey, Buffer.from(signature, 'base64url')),
    ).toBe(true);
    expect(await verifyEnvelope(envelope, key)).toBe(true);
  });

  const hasTools = spawnSync('bash', ['-c', 'hash curl jq openssl']).status === 0;
  it.runIf(hasTools)(
    'leads to a signed handover and an answer, with the curl and openssl commands as they stand',
    async () => {
      // The first block starts the workbench, which runs already.
      const script = blocks('sh')
        .slice(1)
        .join('\n')
        .replace('http://127.0.0.1:8112/ucrm/client/v0', workbench.account.baseUrl);
      const npx = `npx() { shift; "${process.execPath}" "${COMMAND}" "$@"; }`;
      const vendor = promisify(execFile)('bash', ['-euo', 'pipefail', '-c', `${npx}\n${script}`], {
        cwd: dir,
      });

      // The person at the page accepts.
      const conversations = async () => (await workbench.api('v1/conversations')).conversations;
      await Promise.race([vendor, eventually(conversations).toHaveLength(1)]);
      const [{ id }] = await conversations();
      await workbench.api(`v1/conversations/${id}/steps`, { step: 'accept' });

      // Then they send an incident, once the vendor's system has committed the answer.
      await eventually(
        async () => (await workbench.api(`v1/conversations/${id}/messages`)).messages.at(-1).delivery,
      ).toBe('delivered');
      const message = Incident.build({ missionLocation: { coordinate: { lat: 52.9651, lon: 10.5672 } } });
      const appId = 'incident_transfer';
      await workbench.api('v1/conversations', { appId, message, to: '2.999.1.1', answerWithin: 60 });

      expect((await vendor).stdout).toContain('the signature is verified');
      const [{ messages }] = parseLines(readFileSync(join(dir, 'reply.json'), 'utf8'));
      expect(JSON.parse(messages[0].payload.data)).toMatchObject({ status: 'accepted' });
      const { items } = await workbench.api('traffic');
      expect(items.at(-1)).toMatchObject({
        signature: 'valid',
        dialect: 'reference',
        envelope: { ack: 'NACK' },
      });
      await eventually(conversations).toMatchObject([{ role: 'sender', state: { status: 'accepted' } }, {}]);
    },
  );
});
