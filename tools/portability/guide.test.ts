import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../free-port.js';
import { emptyProject, tarballOf } from '../testing/consumer.js';
import { blocksIn } from '../testing/markdown.js';
import { packageDirs, ROOT } from '../workspace.js';

const GUIDE = readFileSync(join(ROOT, 'docs', 'guide.md'), 'utf8');
const { dir, write, install, node } = emptyProject();
const UCRI2 = 'node_modules/.bin/ucri2';

/** Runs a program until it has printed `text`. `stop` presses Ctrl+C, and gives its exit code and output. */
async function runUntil(text, args, env) {
  const child = spawn(process.execPath, args, { cwd: dir, env: { ...process.env, ...env } });
  onTestFinished(() => child.kill('SIGKILL'));
  const closed = once(child, 'close');
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) {
    child[name].on('data', (chunk) => {
      printed[name] += chunk;
    });
  }
  await vi.waitFor(() => expect(printed.stdout + printed.stderr).toContain(text), { timeout: 100_000 });
  return () => Promise.all([closed, child.kill('SIGINT')]).then(([[status]]) => ({ status, ...printed }));
}

it('the guide leads from an empty folder to a signed handover that survives a restart', async () => {
  install(...packageDirs().map(tarballOf), '@electric-sql/pglite', 'pg');
  write('room.mjs', blocksIn(GUIDE, 'js')[0]);
  node(UCRI2, 'keygen', 'keys');
  const port = await freePort();
  const env = Object.fromEntries(
    [...GUIDE.matchAll(/ (UCRI2_\w+)=(\S+)/g)].map(([, name, value]) => [name, value.replace('8112', port)]),
  );
  const sandbox = [UCRI2, ...GUIDE.match(/^npx ucri2 (sandbox .*)/m)[1].split(' '), '--port', port];
  const [first, second] = [...GUIDE.matchAll(/```console\n\$ node (.*?)\n(.*?)```/gs)].map(
    ([, args, stdout]) => ({
      args: args.split(' '),
      wanted: { status: 0, stdout, stderr: '' },
    }),
  );
  const play = async (until, args) => (await runUntil(until, args, env))();

  const stopSandbox = await runUntil('Ctrl+C', sandbox);
  expect(spawnSync(process.execPath, [UCRI2, 'doctor'], { cwd: dir, env }).status).toBe(0);
  expect(await play('completed', first.args)).toEqual(first.wanted);
  await stopSandbox();
  expect(await play('cannot be reached', first.args)).toMatchObject({
    status: 0,
    stdout: 'Conversation 2 is stored.\n',
  });
  await runUntil('Ctrl+C', sandbox);
  expect(await play('completed', second.args)).toEqual(second.wanted);
});
