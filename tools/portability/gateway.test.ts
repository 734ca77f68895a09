import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { printedBlock } from '../gateway/testing/manual.js';
import { workbenchWithGateway } from '../gateway/testing/workbench.js';
import { startUcri2 } from '../testing/command.js';
import { emptyProject } from '../testing/consumer.js';
import { scratchFolder } from '../testing/processes.js';
import { portOf } from '../testing/servers.js';

const scratch = scratchFolder();

it("the manual's curl commands play a signed handover as they stand", async () => {
  const { gateway, own, api, stop } = await workbenchWithGateway();
  onTestFinished(stop);
  const { dir } = scratch;
  const script = printedBlock('sh', 'curl').replace('http://127.0.0.1:8114', gateway.url);
  const env = { ...process.env, TOKEN: gateway.token };
  await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', script], { cwd: dir, env });

  const { events } = JSON.parse(readFileSync(join(dir, 'events.json'), 'utf8'));
  expect(events[0]).toMatchObject({ type: 'replied', message: { status: 'accepted' } });
  expect((await own.get('/v1/events')).body.events.map(({ id }) => id)).not.toContain(events[0].id);
  expect((await api('traffic')).items.at(-1)).toMatchObject({ signature: 'valid' });
});

it('the workbench says so if the port of its gateway is taken', async () => {
  const taken = String(await portOf(createServer()));
  const args = ['workbench', '--port', '0', '--sandbox-port', '0', '--gateway', '--gateway-port', taken];
  const { status, stderr } = await startUcri2(args).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining('Choose another with --gateway-port.')]);
});

describe('the OpenAPI document', () => {
  const { dir, write, install, npx, compile, node } = emptyProject();
  let [workbench, document] = [];
  beforeAll(async () => {
    workbench = await workbenchWithGateway();
    document = (await workbench.own.get('/openapi.json')).body;
    write('openapi.json', document);
    const tools = ['@redocly/cli@1.34.20', 'openapi-typescript@7.13.0', 'openapi-fetch@0.17.0'];
    install('--ignore-scripts', 'typescript@5.9', ...tools);
  });
  afterAll(() => workbench.stop());

  it("passes Redocly's strict rules", () => {
    // No route names a message, since `opening` and `message` are plain objects.
    write('redocly.yaml', 'extends: [recommended-strict]\nrules:\n  no-unused-components: off\n');
    const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
    const lint = spawnSync(join(dir, 'node_modules/.bin/redocly'), ['lint', 'openapi.json'], {
      cwd: dir,
      env,
    });
    expect(lint.status, `${lint.stdout}${lint.stderr}`).toBe(0);
    expect(JSON.stringify(document)).not.toMatch(/"(anyOf|oneOf|allOf)"/);
  });

  it('gives a client, through openapi-typescript, that plays a handover', () => {
    npx('--no-install', 'openapi-typescript', 'openapi.json', '--output', 'gateway.d.ts');
    write(
      'handover.ts',
      `import createClient from 'openapi-fetch';
      import type { components, paths } from './gateway.js';
      const { url, token } = ${JSON.stringify(workbench.gateway)};
      const client = createClient<paths>({ baseUrl: url, headers: { authorization: 'Bearer ' + token } });
      const message: Partial<components['schemas']['IncidentTransferIncident']> = {
        missionLocation: { coordinate: { lat: 52.9651, lon: 10.5672 } },
      };
      // @ts-expect-error The types know a message's members.
      message.flashingLight = undefined;
      const { data: opened } = await client.POST('/v1/conversations', {
        params: { header: { 'Idempotency-Key': 'handover' } },
        body: { appId: 'incident_transfer', to: '2.999.112', answerWithin: 600, message },
      });
      for (let query = { wait: 30, limit: 1 } as { after?: string }, count = 0; count < 2; count++) {
        const [event] = (await client.GET('/v1/events', { params: { query } })).data!.events;
        console.log(event.type, event.conversation?.id === opened?.id, event.conversation?.state.status);
        query.after = event.cursor;
      }`,
    );
    compile('5.9');
    expect(node('handover.js')).toBe('replied true accepted\nreplied true completed\n');
  });
});
