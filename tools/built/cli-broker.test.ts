import { existsSync, openSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { createClient } from '@ucri2/client';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { incident } from '../fixtures/samples.js';
import { jsonLines, parseLines, startUcri2, ucri2 } from '../testing/command.js';
import { scratchFolder } from '../testing/processes.js';
import { portOf } from '../testing/servers.js';
import { until } from '../testing/until.js';

const { dir, write } = scratchFolder();
const keys = join(dir, 'new', 'keys');
const made = ucri2(['keygen', keys]);
const [privateFile, publicFile] = [join(keys, 'private.pem'), join(keys, 'public.jwk.json')];

const traffic = [];
const sandbox = await startSandbox({ onTraffic: (each) => traffic.push(each) });
afterAll(sandbox.close);
const peerAccount = await sandbox.addParticipant();
const peer = createClient({ ...peerAccount, apps: [] });
const message = incident(1);

/** A room of its own for each test, with the key that `keygen` has made. */
async function newRoom() {
  const { baseUrl, oid, password } = await sandbox.addParticipant({
    key: JSON.parse(readFileSync(publicFile)),
  });
  const env = {
    UCRI2_URL: baseUrl,
    UCRI2_OID: oid,
    UCRI2_USERNAME: oid,
    UCRI2_PASSWORD: password,
    UCRI2_KEY: privateFile,
  };
  const start = (args, options) => startUcri2(args, { ...options, env: { ...env, ...options?.env } });
  return {
    oid,
    start,
    run: (args, options) => start(args, options).ended,
    sent: () => traffic.filter(({ envelope }) => envelope?.source === oid),
    deliver: (issue, from = peer) => from.send(Incident, { ...message, issue }, { to: oid }),
  };
}

/** The variables for a way to the sandbox on which `intercept` may take a request, by returning something truthy. */
async function byWayOf(intercept) {
  const { origin, pathname } = new URL(sandbox.baseUrl);
  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (intercept(url, outgoing)) return;
    const onward = request(origin + url, { method, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  return { UCRI2_URL: `http://127.0.0.1:${await portOf(server)}${pathname}` };
}

const issuesIn = (stdout) => parseLines(stdout).map(({ payload }) => JSON.parse(payload.data).issue);

describe('ucri2 keygen', () => {
  it('keeps the private key from other users, and out of the public file and the output', () => {
    expect([made.status, statSync(privateFile).mode & 0o777]).toEqual([0, 0o600]);
    expect(Object.keys(JSON.parse(readFileSync(publicFile)))).toEqual(['kty', 'n', 'e']);
    expect(made.stdout + made.stderr).not.toContain('PRIVATE KEY');
  });

  it.each([
    ['private.pem', 'public.jwk.json'],
    ['public.jwk.json', 'private.pem'],
  ])('does not overwrite %s, and then leaves no %s', (existing, other) => {
    const file = write(`${existing}-folder/${existing}`, 'in use');
    const { status, stderr } = ucri2(['keygen', join(file, '..')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('already exists')]);
    expect([readFileSync(file, 'utf8'), existsSync(join(file, '..', other))]).toEqual(['in use', false]);
  });

  it('does not write through a link', () => {
    const folder = join(write('linked/readme.txt', ''), '..');
    symlinkSync(join(folder, 'elsewhere'), join(folder, 'private.pem'));
    expect([ucri2(['keygen', folder]).status, existsSync(join(folder, 'elsewhere'))]).toEqual([2, false]);
  });
});

describe('ucri2 doctor', async () => {
  const { run } = await newRoom();

  it('prints every check, and exits with 0 if all hold', async () => {
    const { status, stdout } = await run(['doctor']);
    expect([status, stdout.match(/^\w+ +\S+/gm).map((line) => line.replace(/ +/, ' '))]).toEqual([
      0,
      ['ok url', 'ok credentials', 'ok api-version', 'ok registry', 'ok key', 'ok apps'],
    ]);
  });

  it('takes the password from a file, as the gateway does', async () => {
    const env = { UCRI2_PASSWORD: '', UCRI2_PASSWORD_FILE: write('password', 'sandbox\r\n') };
    expect((await run(['doctor'], { env })).status).toBe(0);
  });

  it('does not blame the apps when only the first lookup fails', async () => {
    let lookups = 0;
    const env = await byWayOf(
      (url, reply) => url.includes('/registry/') && ++lookups === 1 && reply.writeHead(503).end(),
    );
    const { status, stdout } = await run(['doctor'], { env });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/failed +apps .*Run this again/)]);
  });

  it.each([
    ['credentials', [], { UCRI2_PASSWORD: 'not-this-one' }],
    ['key', ['--key', write('other.json', peerAccount.privateKey)], {}],
    ['url', ['--url', new URL('/wrong', sandbox.baseUrl).href], {}],
  ])('exits with 1 for a fault in the %s', async (name, flags, env) => {
    const { status, stdout } = await run(['doctor', ...flags], { env });
    expect([status, stdout]).toEqual([1, expect.stringContaining(`failed  ${name}`)]);
    expect(stdout).not.toContain('not-this-one');
  });

  it.each([
    [[], { UCRI2_PASSWORD: '', UCRI2_OID: '' }, 'set --oid or UCRI2_OID, and UCRI2_PASSWORD'],
    [[], { UCRI2_PASSWORD: '', UCRI2_PASSWORD_FILE: 'missing' }, 'UCRI2_PASSWORD_FILE must be'],
    [['--password', 'x'], {}, 'unknown option'],
    [['--url', 'nowhere'], {}, '--url must be'],
    [['--key', publicFile], {}, 'Signing needs the private key'],
    [[], { UCRI2_KEY: readFileSync(privateFile, 'utf8') }, 'not the key itself'],
  ])('exits with 2 for a wrong call (%#)', async (flags, env, reason) => {
    const { status, stderr } = await run(['doctor', ...flags], { env });
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
    expect(stderr).not.toContain('PRIVATE KEY');
  });
});

describe('ucri2 send', () => {
  const to = ['--to', peerAccount.oid];
  const app = ['--app', Incident.appId];

  it('signs and sends a file, and prints its id', async () => {
    const { run, sent } = await newRoom();
    const { status, stdout, stderr } = await run(['send', write('one.json', message), ...to, ...app]);
    expect([status, stderr]).toEqual([0, '']);
    expect(sent()).toMatchObject([
      { signature: 'valid', envelope: { payload: Incident.toPayload(message) } },
    ]);
    expect(stdout).toContain(sent()[0].envelope.messageId);
  });

  it('sends nothing if one message of the file is invalid', async () => {
    const { run, sent } = await newRoom();
    const file = write('two.jsonl', jsonLines([message, { ...message, priority: 1 }]));
    const { status, stderr } = await run(['send', file, ...to, ...app]);
    expect([status, stderr, sent()]).toEqual([1, expect.stringContaining('/priority'), []]);
  });

  it('says how to go on when one of several messages may have arrived', async () => {
    const { run, sent } = await newRoom();
    // An unclear reply, then a refusal that ends the retries.
    const statuses = [200, 400];
    const env = await byWayOf(
      (url, reply) =>
        url.endsWith('/send') && sent().length > 0 && reply.writeHead(statuses.shift()).end('{}'),
    );
    const file = write('three.jsonl', jsonLines([message, message, message]));
    const { status, stderr } = await run(['send', file, ...to, ...app], { env });
    expect([status, sent().length]).toEqual([1, 1]);
    expect(stderr).toMatch(/:2: .*Nothing after it was sent.*a file of its own and add --message-id \S+\n$/);
  });

  it('does not guess the app of a reply that several share', async () => {
    const { run, sent } = await newRoom();
    const { status, stderr } = await run([
      'send',
      write('reply.json', EXAMPLES.incident_transfer.completion),
      ...to,
    ]);
    expect([status, stderr, sent()]).toEqual([2, expect.stringContaining('Choose one with --app'), []]);
  });

  it('warns of a missing key, and exits with 1 when the broker refuses', async () => {
    const { run } = await newRoom();
    const args = ['send', write('one.json', message), '--to', '2.999.404', ...app];
    const { status, stderr } = await run(args, { env: { UCRI2_KEY: '' } });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/private key is missing.*has not arrived.*470/s),
    ]);
  });
});

describe('ucri2 receive', () => {
  it('prints envelopes and verdicts, and commits only with --commit', async () => {
    const { oid, run, deliver } = await newRoom();
    await deliver('first');
    await deliver(
      'forged',
      createClient({ ...peerAccount, privateKey: readFileSync(privateFile), apps: [] }),
    );

    const looked = await run(['receive']);
    expect([looked.status, issuesIn(looked.stdout), sandbox.waiting(oid)]).toEqual([
      1,
      ['first', 'forged'],
      2,
    ]);
    expect(looked.stderr).toMatch(/: valid \(incident_transfer_with_patient.*: invalid .*bad-signature/s);
    expect(looked.stderr).not.toContain('Rövekamp');

    const taken = await run(['receive', '--commit']);
    expect([taken.stdout, sandbox.waiting(oid)]).toEqual([looked.stdout, 0]);
    expect(await run(['receive'])).toMatchObject({ status: 0, stdout: '' });
  });

  it('can be piped into show while no message waits', async () => {
    const { stdout } = await (await newRoom()).run(['receive']);
    expect(ucri2(['show', '-'], stdout)).toEqual({
      status: 0,
      stdout: '',
      stderr: '(stdin): no message\n',
    });
  });

  it('commits nothing that it could not write', async () => {
    const { oid, run, start, deliver } = await newRoom();
    await deliver('first');
    const readOnly = openSync(write('read-only.jsonl', ''), 'r');
    expect((await run(['receive', '--commit'], { stdio: ['ignore', readOnly, 'pipe'] })).status).toBe(2);

    const closed = start(['receive', '--commit']);
    closed.child.stdout.destroy();
    await closed.ended;
    expect(sandbox.waiting(oid)).toBe(1);
  });

  it('commits nothing while a slow reader has not taken it', async () => {
    const { oid, start, deliver } = await newRoom();
    for (let count = 0; count < 12; count++) await deliver('x'.repeat(90_000));
    const slow = start(['receive', '--commit']);
    await slow.printed(/./);
    slow.child.stdout.pause();
    // This one passes through a whole command meanwhile, which gives a wrong commit the time to happen.
    await start(['doctor']).ended;
    expect(sandbox.waiting(oid)).toBe(12);
    slow.child.stdout.resume();
    expect([parseLines((await slow.ended).stdout).length, sandbox.waiting(oid)]).toEqual([12, 0]);
  });

  it('ends cleanly when it is stopped while it waits for a key', async () => {
    const { oid, start, deliver } = await newRoom();
    await deliver('first');
    const env = await byWayOf((url) => url.includes('/registry'));
    const waiting = start(['receive', '--commit'], { env });
    await waiting.printed(/first/);
    const { status, stderr } = await waiting.stop();
    expect([status, stderr, sandbox.waiting(oid)]).toEqual([
      0,
      expect.stringContaining('unchecked, since the run was stopped'),
      0,
    ]);
  });

  it('ends at once at a SIGTERM that follows Ctrl+C', async () => {
    const { start, deliver } = await newRoom();
    await deliver('first');
    let isCommitting = false;
    const env = await byWayOf((url) => {
      isCommitting ||= url.endsWith('/commit');
      return isCommitting || url.includes('/registry');
    });
    const { child, printed, stop } = start(['receive', '--commit'], { env });
    await printed(/first/);
    child.kill('SIGINT');
    await until(() => isCommitting);
    await stop();
    expect(child.signalCode).toBe('SIGTERM');
  });

  it.each([
    [[], 2],
    [['--commit'], 0],
  ])('--follow %j prints each message once, and outlives a lost reply', async (flags, left) => {
    const { oid, start, deliver } = await newRoom();
    const following = start(['receive', '--follow', ...flags]);
    onTestFinished(following.stop);
    await deliver('first');
    await following.printed(/first/);
    await expect.poll(() => sandbox.waiting(oid), { timeout: 60_000 }).toBe(left / 2);
    sandbox.faults.dropReply('receive');
    await deliver('second');
    await following.printed(/second/);
    await expect.poll(() => sandbox.waiting(oid), { timeout: 60_000 }).toBe(left);
    const { status, stdout } = await following.stop();
    expect([status, issuesIn(stdout)]).toEqual([0, ['first', 'second']]);
  });
});
