import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { createClient, generateKeys } from '@ucri2/client';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { describe, expect, it, onTestFinished } from 'vitest';
import { incident } from '../fixtures/samples.js';
import { COMMAND, startUcri2, ucri2 } from '../testing/command.js';
import { APPS, MESSAGES } from '../testing/messages.js';
import { runNode, scratchFolder } from '../testing/processes.js';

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

  it('demo plays its six scenes, and shows the German sheet and the alarms', () => {
    const { status, stdout, stderr } = ucri2(['demo']);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout.match(/(?<=North: )(alarm )?\w+/g).join(' ')).toBe(
      'accepted completed rejected rejected accepted alarm crossed alarm overdue',
    );
    expect(stdout).toMatch(
      /Einsatzort.*alternative: A vehicle is free.*with 1 reply in its outbox.*Bitte anrufen/s,
    );
  });

  it('validate loads no server, database, page, cryptography or German', () => {
    const hooks = write(
      'hooks.mjs',
      `import { writeSync } from 'node:fs';
       export const load = (url, context, next) => (writeSync(2, url + '\\n'), next(url, context));`,
    );
    const register = write(
      'register.mjs',
      `(await import('node:module')).register('${pathToFileURL(hooks)}');`,
    );
    const { status, stderr } = runNode(['--import', register, COMMAND, 'validate', '-'], {
      input: ucri2(['example', 'incident_transfer']).stdout,
    });
    const loaded = stderr.trim().split('\n');
    const like = (pattern) => loaded.filter((url) => pattern.test(url));
    expect([status, like(/apps\/dist\/internal/).length]).toEqual([0, 1]);
    expect(like(/node_modules\/(?!\.pnpm\/commander|commander)/)).toEqual([]);
    expect(like(/^node:(http|net|crypto)|packages\/(german|control-room|sandbox|workbench)/)).toEqual([]);
  });
});

describe('ucri2 sandbox', () => {
  async function startWithRoom() {
    const { privateKey, publicKey } = await generateKeys();
    const sandbox = startUcri2([
      'sandbox',
      '--port',
      '0',
      '--room',
      `2.999.7=${write('key.json', publicKey)}`,
    ]);
    onTestFinished(sandbox.stop);
    const [baseUrl] = await sandbox.printed(/http:\/\/127\.0\.0\.1\S+/);
    const account = { baseUrl, oid: '2.999.7', username: '2.999.7', password: 'sandbox', privateKey };
    return { sandbox, client: createClient({ ...account, apps: [], sendAttempts: 1 }) };
  }

  it('logs a line for each message and each refusal, with no patient data, until it is told to stop', async () => {
    const { sandbox, client } = await startWithRoom();
    const message = incident(1);
    const faulty = {
      ...Incident.toPayload(message),
      data: JSON.stringify({ ...message, flashingLights: 'Rövekamp' }),
    };
    await client.send({ ...Incident, toPayload: () => faulty }, message, { to: '2.999.112' }).catch(() => {});
    await client.send(Incident, message, { to: '2.999.7', description: 'Rövekamp', tags: ['Rövekamp'] });
    await sandbox.printed(/message {2}2/);

    const { status, stdout } = await sandbox.stop();
    const [banner, log] = stdout.split('Ctrl+C.\n');
    expect([status, banner]).toEqual([0, expect.stringContaining('not for production')]);
    expect(log.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/refused {2}2\.999\.7 .*send {2}400 464 .*\/flashingLights must/),
      expect.stringMatching(
        /2\.999\.7 -> 2\.999\.7 {2}incident_transfer_with_patient .* signature valid \(reference\)$/,
      ),
    ]);
    expect(log).not.toMatch(/Rövekamp|1944|Reiherdamm/);
  });

  it.each([
    ['destroy', 10],
    ['pause', 1000],
  ])('goes on serving when its reader calls %s on the pipe', async (action, requests) => {
    const { sandbox, client } = await startWithRoom();
    sandbox.child.stdout[action]();
    // Each is refused, and a thousand lines are more than a pipe holds.
    for (let count = 0; count < requests; count++) await client.participant('2.'.repeat(200));
    expect((await client.info()).status).toBe(0);
    sandbox.child.kill();
    expect(await once(sandbox.child, 'exit')).toEqual([0, null]);
    sandbox.child.stdout.resume();
  });
});
