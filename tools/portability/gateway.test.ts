import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { callerOf } from '../../packages/gateway/src/testing/contract.js';
import { printedBlock } from '../gateway/testing/manual.js';
import { startUcri2 } from '../testing/command.js';
import { emptyProject, run } from '../testing/consumer.js';
import { scratchFolder } from '../testing/processes.js';
import { portOf } from '../testing/servers.js';
import { startWorkbench } from '../testing/workbench.js';
import { ROOT } from '../workspace.js';

const JACKSON = ['databind', 'core', 'annotations']
  .map((name) => `/usr/share/java/jackson-${name}.jar`)
  .join(':');
const EXAMPLE = join(ROOT, 'examples', 'java', 'Dispatch.java');

const scratch = scratchFolder();
const eventually = (read) => expect.poll(read, { timeout: 90_000 });

/** `ucri2 workbench --gateway`. `page` calls the control room on the other side. */
async function workbenchWithGateway() {
  const workbench = await startWorkbench(['--gateway', '--gateway-port', '0']);
  const page = callerOf({ url: new URL('/api', workbench.url).href, token: workbench.token });
  return { ...workbench, page, own: callerOf(workbench.gateway) };
}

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

it('the Java example hands over, accepts, shows alarms, and keeps its cursor across a restart', async () => {
  expect(readFileSync(EXAMPLE, 'utf8').trimEnd().split('\n').length).toBeLessThanOrEqual(100);
  const { dir } = scratch;
  run(dir, 'javac', '-Xlint:all,-path', '-Werror', '-cp', JACKSON, '-d', dir, EXAMPLE);
  const { gateway, oid, account, own, page, stop } = await workbenchWithGateway();
  onTestFinished(stop);

  function startJava(...args) {
    const env = { ...process.env, GATEWAY_URL: gateway.url, GATEWAY_TOKEN: gateway.token };
    const options = { cwd: dir, env, stdio: ['ignore', 'pipe', 'inherit'] };
    const child = spawn(
      'java',
      ['-Dfile.encoding=UTF-8', '-cp', `${dir}:${JACKSON}`, 'Dispatch', ...args],
      options,
    );
    onTestFinished(() => child.kill('SIGKILL'));
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (text) => {
      output += text;
    });
    const kill = () => Promise.all([once(child, 'close'), child.kill('SIGKILL')]);
    return { lines: () => output.split('\n').slice(0, -1), kill };
  }
  const offers = async () => (await page.get('/v1/conversations?role=receiver')).body.conversations;
  const isCaughtUp = async () => (await own.get('/v1/status')).body.unacknowledged.count === 0;

  const first = startJava(oid, 'E-1');
  await eventually(offers).toMatchObject([{ opening: { internalId: 'E-1' } }]);
  await page.post(`/v1/conversations/${(await offers())[0].id}/steps`, { step: 'accept' });
  await eventually(first.lines).toEqual([
    expect.stringMatching(/^Handed over/),
    expect.stringMatching(/angenommen/),
  ]);
  await eventually(isCaughtUp).toBe(true);
  await first.kill();

  // Someone else acknowledges what comes meanwhile, so only the stored cursor can lead to it.
  const message = { missionLocation: { address: { street: 'Amselstieg' } } };
  const offer = { appId: 'incident_transfer', to: account.oid, answerWithin: 600, message };
  const { id } = (await page.post('/v1/conversations', offer)).body;
  const [{ cursor }] = (await own.get('/v1/events?wait=30')).body.events;
  await own.post('/v1/events/acknowledge', { cursor });

  const second = startJava(oid, 'E-1');
  await eventually(async () => (await page.get(`/v1/conversations/${id}`)).body.state.status).toBe(
    'accepted',
  );
  await eventually(
    async () => (await page.get(`/v1/conversations/${id}/messages`)).body.messages.length,
  ).toBe(2);
  await eventually(isCaughtUp).toBe(true);
  // The broker refuses an unknown recipient.
  await own.post('/v1/conversations', { ...offer, to: '2.999.404' });
  await eventually(second.lines).toEqual([
    first.lines()[0],
    expect.stringMatching(/^Neu: Einsatzübergabe/),
    'Accepted',
    expect.stringMatching(/^ALARM Bitte anrufen/),
  ]);
  expect(await offers()).toHaveLength(1);
});

describe('the OpenAPI document', () => {
  const { dir, write, install, npx, compile, node } = emptyProject();
  let [workbench, document] = [];
  beforeAll(async () => {
    workbench = await workbenchWithGateway();
    document = (await workbench.own.get('/openapi.json')).body;
    write('openapi.json', document);
    const tools = [
      '@redocly/cli@1.34.20',
      'openapi-typescript@7.13.0',
      'openapi-fetch@0.17.0',
      'quicktype-core@26.0.0',
    ];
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

  it('gives Java classes, through quicktype, that read each example and real replies', async () => {
    const { schemas } = document.components;
    const examples = Object.entries(schemas).flatMap(([name, { examples = [] }]) =>
      examples.map((each) => [name, each]),
    );
    expect(examples.length).toBeGreaterThan(30);
    const message = { missionLocation: { address: { street: 'Amselstieg' } } };
    const offer = { appId: 'incident_transfer', to: workbench.account.oid, answerWithin: 600, message };
    await workbench.page.post('/v1/conversations', offer);
    const read = async (path) => (await workbench.own.get(path)).body;
    await eventually(async () => (await read('/v1/events')).events.at(-1)?.type).toBe('opened');
    const samples = [
      ...examples,
      ['EventPage', await read('/v1/events')],
      ['ConversationPage', await read('/v1/conversations')],
      ['Registry', await read('/v1/participants')],
      ['Status', await read('/v1/status')],
      ['Problem', await read('/v1/events?limit=0')],
    ];
    write('samples.json', Object.fromEntries(samples));

    write(
      'generate.mjs',
      `import { mkdirSync, writeFileSync } from 'node:fs';
      import { FetchingJSONSchemaStore, InputData, JSONSchemaInput, quicktypeMultiFile } from 'quicktype-core';
      const input = new JSONSchemaInput(new FetchingJSONSchemaStore());
      await input.addSource({ name: 'Gateway', uris: ['openapi.json#/components/schemas/'] });
      const inputData = new InputData();
      inputData.addInput(input);
      const rendererOptions = { package: 'ucri2', 'acronym-style': 'original' };
      mkdirSync('ucri2');
      for (const [name, { lines }] of await quicktypeMultiFile({ inputData, lang: 'java', rendererOptions }))
        writeFileSync('ucri2/' + name, lines.join('\\n'));`,
    );
    node('generate.mjs');
    // In Debian's Jackson, `writeValueAsString` declares an IOException, which quicktype's helper does not expect.
    const helper = readFileSync(join(dir, 'ucri2', 'Converter.java'), 'utf8');
    write('ucri2/Converter.java', helper.replaceAll('throws JsonProcessingException', 'throws IOException'));
    write(
      'Read.java',
      `import com.fasterxml.jackson.databind.*;
      public class Read {
        public static void main(String[] args) throws Exception {
          var samples = new ObjectMapper().readTree(new java.io.File("samples.json")).fields();
          while (samples.hasNext()) {
            var sample = samples.next();
            var reader = ucri2.Converter.class.getMethod(sample.getKey() + "FromJsonString", String.class);
            System.out.println(reader.invoke(null, sample.getValue().toString()).getClass().getSimpleName());
          }
        }
      }`,
    );
    // The helper looks for Jackson's module for java.time, which Debian lacks. This stands in for it.
    write('classes/META-INF/services/com.fasterxml.jackson.databind.Module', 'ucri2.Dates');
    write(
      'ucri2/Dates.java',
      `package ucri2;
      import com.fasterxml.jackson.databind.*;
      import java.time.LocalDate;
      public class Dates extends com.fasterxml.jackson.databind.module.SimpleModule {{
        addDeserializer(LocalDate.class, new JsonDeserializer<>() {
          public LocalDate deserialize(com.fasterxml.jackson.core.JsonParser parser, DeserializationContext context)
              throws java.io.IOException {
            return LocalDate.parse(parser.getText());
          }
        });
      }}`,
    );
    const sources = readdirSync(join(dir, 'ucri2')).map((name) => join('ucri2', name));
    run(dir, 'javac', '-encoding', 'UTF-8', '-cp', JACKSON, '-d', 'classes', 'Read.java', ...sources);
    expect(run(dir, 'java', '-cp', `classes:${JACKSON}`, 'Read').trim().split('\n')).toEqual(
      samples.map(([name]) => name),
    );
  });
});
