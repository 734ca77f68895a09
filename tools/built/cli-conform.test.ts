import { createPublicKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { keyOf, OID, testerAt } from '../../packages/conformance/src/testing/runs.js';
import { startSmallSystem } from '../../packages/conformance/src/testing/small-system.js';
import { startUcri2, ucri2 } from '../testing/command.js';
import { scratchFolder } from '../testing/processes.js';

const { dir, write } = scratchFolder();
const keyFile = write('public.pem', createPublicKey(keyOf()).export({ type: 'spki', format: 'pem' }));
const read = (name) => readFileSync(join(dir, name), 'utf8');

/** Starts the command, and reads its banner as a user would. */
async function startRun(flags) {
  const run = startUcri2(['conform', '--port', '0', '--room', `${OID}=${keyFile}`, ...flags], { cwd: dir });
  const [, baseUrl, oid, username, password] = await run.printed(
    /Base URL +(\S+)\nYour system +(\S+), username (\S+), password (\S+), must sign/,
  );
  return { ...run, account: { baseUrl, oid, username, password } };
}

describe.concurrent('ucri2 conform', () => {
  it('exits with 1 for a failure, and writes each format', async ({ expect }) => {
    const files = ['--report', 'a.html', '--json', 'a.json', '--junit', 'a.xml'];
    const run = await startRun([
      '--unattended',
      '--host',
      '127.0.0.2',
      '--case',
      'signs',
      '--case',
      'ack',
      ...files,
    ]);
    const system = startSmallSystem(run.account, keyOf(), { fault: 'unsorted-keys' });
    const { status, stdout, stderr } = await run.ended.finally(system.stop);

    expect([status, stderr]).toEqual([1, expect.stringContaining('Warning: whoever can reach 127.0.0.2')]);
    expect(stdout).toMatch(/fail +signatures: .*\n +The signature hashes JSON with unsorted keys/);
    expect(JSON.parse(read('a.json'))).toEqual({
      outcome: 'finished',
      cases: [
        {
          id: 'incident_transfer/special-characters',
          duties: ['signs'],
          verdict: 'not-run',
          message: expect.stringContaining('unattended'),
        },
        { id: 'ack', duties: ['ack'], verdict: 'pass', message: 'Every message had ack NACK or ALL.' },
        {
          id: 'signatures',
          duties: ['signs'],
          verdict: 'fail',
          message: expect.stringContaining('p2p_protocol.md'),
        },
      ],
    });
    expect(read('a.xml')).toContain('tests="3" failures="1" errors="0" skipped="1"');
    expect(read('a.html')).toContain('The system breaks one binding duty.');
  });

  it('guides a tester at the terminal, and exits with 0', async ({ expect }) => {
    const run = await startRun(['--case', 'special-characters', 'two-incidents', 'no-answer']);
    const system = startSmallSystem(run.account, keyOf());
    const tester = testerAt(() => system);
    const next = async (pattern) => ({ text: (await run.printed(pattern))[1] });

    await tester.act(await next(/task +(.*Mühlenstraße.*)\n/));
    await next(/task +(.*Ahornweg.*)\n/);
    run.child.stdin.write('s\n');
    await tester.act(await next(/task +(.*Kastanienweg.*)\n/));
    run.child.stdin.write(`perhaps\n`);
    run.child.stdin.write(`${await tester.confirm(await next(/question (.*)\n/))}\r\n`);

    const { status, stdout } = await run.ended.finally(system.stop);
    expect([status, ...stdout.match(/^(pass|not-run)/gm)]).toEqual([0, 'pass', 'not-run', 'pass']);
  });

  it.for([
    ['no case could run', ['--case', 'no-answer']],
    ['a sender has sent nothing', ['--role', 'sender', '--patience', '2']],
  ])('exits with 2 if %s', async ([, flags], { expect }) => {
    const run = await startRun(['--unattended', ...flags]);
    const system = startSmallSystem(run.account, keyOf());
    expect((await run.ended.finally(system.stop)).status).toBe(2);
  });

  it.for(['before', 'after'])(
    'writes its report at Ctrl+C %s the first poll, and exits with 2',
    async (when, { expect }) => {
      const run = await startRun(['--lang', 'de', '--report', `${when}.html`]);
      const system =
        when === 'after' ? startSmallSystem(run.account, keyOf(), { fault: 'silent' }) : undefined;
      if (system) await run.printed(/hat sich verbunden/);
      run.child.kill('SIGINT');
      expect((await run.ended.finally(system?.stop)).status).toBe(2);
      expect(read(`${when}.html`)).toContain(
        system ? 'Der Lauf wurde abgebrochen' : 'hat sich nie verbunden',
      );
    },
  );
});

it('lists the cases without a system', () => {
  expect(ucri2(['conform', '--list', '--app', 'resource_request']).stdout).toMatch(
    /^resource_request\/forgeries +verifies +active +Four forged/m,
  );
});

it.each([
  [[], '--room OID'],
  [['--room', OID, '--case', 'nothing'], 'There is no case'],
  [['--room', `${OID}:key.json`], 'OID=KEYFILE'],
  [['--room', OID, '--json', '--unattended'], 'need the name of a file'],
  [['--room', OID, '--patience', '1,5'], '--patience must be'],
  [['--room', OID, '--report', join(dir, 'missing', 'a.html')], 'Cannot write'],
])('refuses %j before it starts', (flags, message) => {
  expect(ucri2(['conform', '--port', '0', ...flags])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
