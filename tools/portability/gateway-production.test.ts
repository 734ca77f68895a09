// The manual's section on production, as it is printed.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startSandbox } from '@ucri2/sandbox';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../free-port.js';
import { printedBlock } from '../gateway/testing/manual.js';
import { runGateway, TOKEN, variablesFor } from '../gateway/testing/processes.js';
import { startCluster } from '../postgres/cluster.js';
import { run } from '../testing/consumer.js';
import { callerOf, problem } from '../testing/gateway/contract.js';
import { scratchFolder } from '../testing/processes.js';
import { TARBALLS } from '../workspace.js';

const { dir, write } = scratchFolder();
const prefix = join(dir, 'ucri2');
const command = join(prefix, 'node_modules', '.bin', 'ucri2-gateway');
const inPrefix = (block) => block.replace('/opt/ucri2', prefix);

const [cluster, sandbox] = await Promise.all([startCluster(), startSandbox({ partner: true })]);
afterAll(() => Promise.all([cluster.remove(), sandbox.close()]));
beforeAll(() => void run(TARBALLS, 'bash', '-euc', inPrefix(printedBlock('sh', 'npm install'))));

/** Runs the manual's block in front of a gateway until the test ends, and gives its URL. */
async function startNginx(gateway) {
  const port = await freePort();
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${join(dir, name)};`,
  );
  const block = printedBlock('nginx').replace('http://127.0.0.1:8114', gateway.url);
  const config = write(
    'nginx.conf',
    `daemon off; master_process off; pid ${join(dir, 'nginx.pid')}; events {}
    http { access_log off; ${folders.join(' ')} server { listen 127.0.0.1:${port};\n${block}\n} }`,
  );
  // Debian keeps it off a plain user's PATH.
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn('nginx', ['-c', config, '-e', 'stderr'], { env, stdio: 'inherit' });
  await once(nginx, 'spawn');
  onTestFinished(() => nginx.kill('SIGKILL'));
  const url = `http://127.0.0.1:${port}`;
  await vi.waitFor(() => fetch(`${url}/v1/status`), { timeout: 60_000 });
  return url;
}

it('the install brings no package for tests', () => {
  const modules = join(prefix, 'node_modules');
  const forTests = ['cli', 'conformance', 'sandbox', 'workbench'];
  const own = readdirSync(join(modules, '@ucri2'));
  expect(own).toContain('gateway');
  expect(own.filter((name) => forTests.includes(name))).toEqual([]);
  expect(['@electric-sql', 'typebox'].filter((name) => existsSync(join(modules, name)))).toEqual([]);
});

it('systemd accepts the unit', () => {
  const unit = write('ucri2-gateway.service', inPrefix(printedBlock('ini')));
  // It only warns of a setting that it does not know.
  const { status, stderr } = spawnSync('systemd-analyze', ['verify', unit], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('ucri2-gateway')]);
});

it('the installed command serves a handover, a long poll and a 401 through the nginx block', async () => {
  const gateway = await runGateway(command, variablesFor(await sandbox.addParticipant(), cluster.url, write));
  const url = await startNginx(gateway);
  const { get, post } = callerOf({ url, token: TOKEN });

  const message = { missionLocation: { address: { street: 'Reiherdamm' } } };
  const offer = { appId: 'incident_transfer', to: sandbox.partnerOid, answerWithin: 600, message };
  const waiting = get('/v1/events?wait=30&limit=1');
  expect(await Promise.race([waiting, setTimeout(1000, 'waiting')])).toBe('waiting');
  const { id } = (await post('/v1/conversations', offer)).body;
  const [accepted] = (await waiting).body.events;
  const [completed] = (await get(`/v1/events?wait=30&after=${accepted.cursor}`)).body.events;
  expect(
    [accepted, completed].map(({ conversation }) => [conversation.id, conversation.state.status]),
  ).toEqual([
    [id, 'accepted'],
    [id, 'completed'],
  ]);
  const longestPoll = get(`/v1/events?wait=30&after=${completed.cursor}`);

  // The gateway refuses before it has the body, and nginx is still sending that.
  const stranger = callerOf({ url, token: 'wrong' });
  for (const size of [0, ...Array(20).fill(4_000_000)]) {
    const body = { ...offer, message: { ...message, issue: 'x'.repeat(size) } };
    expect(await stranger.post('/v1/conversations', body)).toMatchObject(problem(401, 'unauthorized'));
  }
  expect((await stranger.get('/openapi.json')).status).toBe(200);
  expect((await fetch(`${url}/metrics`)).status).toBe(404);

  expect(await longestPoll).toMatchObject({ status: 200, body: { events: [] } });
  expect(await gateway.stop()).toMatchObject({ status: 0, stderr: '' });
});
