// The commands with which a page of the manual opens, and the output that it prints for them.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { COMMAND, startUcri2, ucri2 } from '../testing/command.js';
import { blocksIn } from '../testing/markdown.js';
import { scratchFolder } from '../testing/processes.js';
import { ROOT } from '../workspace.js';

const { dir } = scratchFolder();
ucri2(['keygen', join(dir, 'keys')]);

function firstExampleOf(page) {
  const [block] = blocksIn(readFileSync(join(ROOT, 'docs', page), 'utf8'), 'console');
  return { commands: block.match(/(?<=^\$ ).*/gm), output: `${block}\n`.replace(/^\$ .*\n/gm, '') };
}

it.each(['cli.md', 'testing.md'])('the first commands of %s print what the page says', (page) => {
  const { commands, output } = firstExampleOf(page);
  const npx = `npx() { shift; "${process.execPath}" "${COMMAND}" "$@"; }`;
  const script = ['exec 2>&1', npx, ...commands].join('\n');
  expect(spawnSync('sh', ['-c', script], { cwd: dir, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: output,
  });
});

it.each([
  ['workbench.md', ['--port', '0', '--sandbox-port', '0']],
  ['conformance.md', ['--port', '0']],
])('the server that %s starts first prints what the page says', async (page, freePorts) => {
  const { commands, output } = firstExampleOf(page);
  const server = startUcri2([...commands[0].split(' ').slice(2), ...freePorts], { cwd: dir });
  onTestFinished(() => server.stop());
  const withoutPortAndToken = (text) => text.replace(/:\d+\//g, '/').replace(/token=\S+/, 'token=');
  await expect
    .poll(() => withoutPortAndToken(server.output.stdout), { timeout: 60_000 })
    .toContain(withoutPortAndToken(output));
});
