// The two dispatch systems, by the commands that their READMEs print.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DOTNET_ENV, NUGET_CONFIG, runBeside } from '../gateway/testing/dotnet.js';
import { workbenchWithGateway } from '../gateway/testing/workbench.js';
import { blocksIn } from '../testing/markdown.js';
import { scratchFolder } from '../testing/processes.js';
import { ROOT } from '../workspace.js';

const eventually = (read) => expect.poll(read, { timeout: 90_000 });

/** Runs a script until the test ends or it is killed, with all that it has started. */
function start(script, options) {
  const child = spawn('bash', ['-euc', script], {
    ...options,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  async function kill() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
    await closed;
  }
  onTestFinished(kill);
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
  });
  return { lines: () => output.split('\n').slice(0, -1), kill };
}

describe.each([
  { folder: 'csharp', file: 'Dispatch.cs', mostLines: 80 },
  { folder: 'java', file: 'Dispatch.java', mostLines: 100 },
])('the example $file', ({ folder, file, mostLines }) => {
  const { dir, write } = scratchFolder();
  const read = (name) => readFileSync(join(ROOT, 'examples', folder, name), 'utf8');

  it('is short', () => {
    expect(read(file).trimEnd().split('\n').length).toBeLessThanOrEqual(mostLines);
  });

  it('offers again after a rejection, accepts, lists alarms, and keeps its cursor across a restart', async () => {
    const { gateway, account, own, page, stop } = await workbenchWithGateway();
    onTestFinished(stop);
    cpSync(join(ROOT, 'examples', folder), dir, { recursive: true });
    write('nuget.config', NUGET_CONFIG);
    const env = { ...DOTNET_ENV, LC_ALL: 'C.UTF-8', GATEWAY_URL: gateway.url, GATEWAY_TOKEN: gateway.token };
    const blocks = blocksIn(read('README.md').replace(/^export .*\n/m, ''), 'sh');
    for (const block of blocks.slice(0, -1)) await runBeside(dir, 'bash', ['-euc', block], env);
    const offer = (number) => start(blocks.at(-1).replace(/1$/, number), { cwd: dir, env });
    const offers = async () => (await page.get('/v1/conversations?role=receiver')).body.conversations;
    const isCaughtUp = async () => (await own.get('/v1/status')).body.unacknowledged.count === 0;

    async function offerAndGet(number, answer, title) {
      const running = offer(number);
      await eventually(offers).toHaveLength(number);
      await page.post(`/v1/conversations/${(await offers())[0].id}/steps`, answer);
      const expected = [/^Handed over/, /^Calls to make: 0$/, title];
      await eventually(running.lines).toEqual(expected.map((each) => expect.stringMatching(each)));
      await eventually(isCaughtUp).toBe(true);
      await running.kill();
      return running.lines()[0];
    }
    await offerAndGet(1, { step: 'reject', fields: { cause: 'Kein Fahrzeug' } }, /abgelehnt/);
    const handedOver = await offerAndGet(2, { step: 'accept' }, /angenommen/);

    // Someone else acknowledges what comes meanwhile, so only the stored cursor can lead to it.
    const message = { missionLocation: { address: { street: 'Amselstieg' } } };
    const theirs = { appId: 'incident_transfer', to: account.oid, answerWithin: 600, message };
    const { id } = (await page.post('/v1/conversations', theirs)).body;
    const [{ cursor }] = (await own.get('/v1/events?wait=30')).body.events;
    await own.post('/v1/events/acknowledge', { cursor });

    const restarted = offer(2);
    await eventually(async () => (await page.get(`/v1/conversations/${id}`)).body.state.status).toBe(
      'accepted',
    );
    await eventually(restarted.lines).toEqual([
      handedOver,
      'Calls to make: 0',
      expect.stringMatching(/^Neu: Einsatzübergabe/),
      'Accepted',
    ]);

    // The broker refuses an unknown recipient. The list may show that before its event has come.
    await own.post('/v1/conversations', { ...theirs, to: '2.999.404' });
    await eventually(() => restarted.lines().slice(4).sort()).toEqual([
      expect.stringMatching(/^ {2}\S+ 2\.999\.404: Bitte anrufen/),
      expect.stringMatching(/^ALARM Bitte anrufen/),
      'Calls to make: 1',
    ]);
    expect(await offers()).toHaveLength(2);
  });
});
