// The Java classes that quicktype makes of the OpenAPI document.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { openApiText } from '../../packages/gateway/src/routes/openapi.js';
import { runBeside } from '../gateway/testing/dotnet.js';
import { gatewayWithEveryAlarm } from '../gateway/testing/every-alarm.js';
import { printedConversion } from '../gateway/testing/manual.js';
import { expectExactly, sparseOpenings } from '../gateway/testing/sparse-openings.js';
import { emptyProject, run } from '../testing/consumer.js';
import { newGateway } from '../testing/gateway/gateways.js';
import { ROOT } from '../workspace.js';

const JACKSON = ['databind', 'core', 'annotations']
  .map((name) => `/usr/share/java/jackson-${name}.jar`)
  .join(':');

const document = JSON.parse(openApiText());
const { dir, write, install, node } = emptyProject();
const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

beforeAll(() => {
  install('--ignore-scripts', 'quicktype-core@26.0.0');
  write('openapi.json', document);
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
  write('classes/META-INF/services/com.fasterxml.jackson.databind.Module', 'Dates');
  const typed = write(
    'Typed.java',
    `class Typed { static Object from(com.fasterxml.jackson.databind.ObjectMapper mapper, Object opening, Class<?> type) {
      return ${printedConversion('Jackson').replace('Incident.class', 'type')}; } }`,
  );
  const sources = [typed, ...filesIn(join(ROOT, 'tools', 'gateway', 'java')), ...filesIn(join(dir, 'ucri2'))];
  run(dir, 'javac', '-encoding', 'UTF-8', '-cp', JACKSON, '-d', 'classes', ...sources);
});

async function linesOf(command, entries) {
  const args = [
    '-Dfile.encoding=UTF-8',
    '-cp',
    `classes:${JACKSON}`,
    'Driver',
    command,
    write('entries.json', entries),
  ];
  return (await runBeside(dir, 'java', args, process.env)).trim().split('\n');
}

it("send each app's smallest opening, and the peer gets exactly the members that were set", async () => {
  const [gateway, peer] = await Promise.all([newGateway(), newGateway()]);
  const openings = sparseOpenings(document).map((each) => ({ ...each, to: peer.oid }));
  const ids = [];
  for (const request of await linesOf('open', openings)) {
    const { status, body } = await gateway.post('/v1/conversations', request);
    expect([status, body.detail]).toEqual([201, undefined]);
    ids.push(body.id);
  }
  expect(ids).toHaveLength(22);
  await expectExactly(openings, ids, { gateway, peer });
});

it('read each example, every kind of event and alarm, and the other replies', async () => {
  const examples = Object.entries(document.components.schemas).flatMap(([name, { examples = [] }]) =>
    examples.map((each) => [name, each]),
  );
  expect(examples.length).toBeGreaterThan(30);
  const gateway = await gatewayWithEveryAlarm();
  const read = async (path) => (await gateway.get(path)).body;
  const samples = [
    ...examples,
    ['EventPage', await read('/v1/events')],
    ['AlarmPage', await read('/v1/alarms')],
    ['ConversationPage', await read('/v1/conversations')],
    ['DeadLetterPage', await read('/v1/dead-letters')],
    ['Registry', await read('/v1/participants')],
    ['Status', await read('/v1/status')],
    ['Problem', await read('/v1/events?limit=0')],
  ];
  expect(await linesOf('read', samples)).toEqual(samples.map(([name]) => name));
});
