import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createClient } from '@ucri2/client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { KEYS } from '../../packages/client/src/testing/scripted-ucrm.js';
import { COMMAND, ucri2 } from '../testing/command.js';
import { APPS, MESSAGES } from '../testing/messages.js';
import { scratchFolder } from '../testing/processes.js';

const { write } = scratchFolder();

describe('ucri2', () => {
  it('apps lists every package', () => {
    const listed = JSON.parse(ucri2(['apps', '--json']).stdout).map((app) => app.import);
    expect(listed.sort()).toEqual(APPS.map(({ specifier }) => specifier).sort());
  });

  it.each([
    [['resource_request'], 'resource_request/1.0/resource_request'],
    [
      ['patient-transport', 'acknowledgement', '--app-version', '0.1'],
      'patient_transport/0.1/acknowledgement',
    ],
  ])('schema and example of %j are those of %s', (args, wanted) => {
    const { kind, schema } = MESSAGES.find(({ id }) => id === wanted);
    expect(JSON.parse(ucri2(['schema', ...args]).stdout)).toEqual(schema);
    expect(kind.read(ucri2(['example', ...args]).stdout)).toMatchObject({ ok: true, warnings: [] });
  });

  it.each(
    [
      [],
      ['mend'],
      ['validate'],
      ['validate', '--app', 'weather', '-'],
      ['schema', 'patient_transport', 'completion'],
      ['sandbox', '--port', 'x'],
    ].map((args) => [args]),
  )('exits with 2 for the call %j, with no stack trace', (args) => {
    const { status, stdout, stderr } = ucri2(args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/ucri2/);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it('gives help with examples', () => {
    expect(ucri2(['fix', '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Examples:\n  ucri2 fix'),
    });
  });

  it('demo plays both handovers and the transport', () => {
    const { status, stdout, stderr } = ucri2(['demo']);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout.match(/(?<=North: )\w+/g)).toEqual(['accepted', 'completed', 'rejected', 'rejected']);
    expect(stdout).toContain('alternative: A vehicle is free');
  });

  it('sandbox serves the rooms that it is given until it is told to stop', async () => {
    const child = spawn(process.execPath, [
      COMMAND,
      'sandbox',
      '--port',
      '0',
      '--room',
      `2.999.7=${write('key.json', KEYS.key)}`,
    ]);
    onTestFinished(() => child.kill());
    const banner = String(await once(child.stdout, 'data'));
    expect(banner).toContain('not for production');
    const [baseUrl] = /http:\/\/127\.0\.0\.1\S+/.exec(banner);
    const client = createClient({
      baseUrl,
      oid: '2.999.7',
      username: '2.999.7',
      password: 'sandbox',
      apps: [],
    });
    expect((await client.participant('2.999.7')).key).toEqual(KEYS.key);
    child.kill();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
