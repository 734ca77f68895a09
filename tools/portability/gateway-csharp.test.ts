import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { findApp } from '@ucri2/apps';
import { beforeAll, describe, expect, it } from 'vitest';
import { openApiText } from '../../packages/gateway/src/routes/openapi.js';
import { NSWAG, NUGET_CONFIG, ofNswag, runBeside } from '../gateway/testing/dotnet.js';
import { ALARMS, gatewayWithEveryAlarm, TYPES } from '../gateway/testing/every-alarm.js';
import { printedConversion } from '../gateway/testing/manual.js';
import { expectExactly, sparseOpenings } from '../gateway/testing/sparse-openings.js';
import { emptyProject } from '../testing/consumer.js';
import { incident, newGateway, newPeer, TOKEN } from '../testing/gateway/gateways.js';
import { portOf } from '../testing/servers.js';
import { ROOT } from '../workspace.js';

const document = JSON.parse(openApiText());
const { dir, write, install } = emptyProject();
beforeAll(() => void install('--ignore-scripts', NSWAG));

const kindsOf = (values) => [...new Set(values.filter(Boolean))].sort();
const typedMembersOf = (object) =>
  kindsOf(Object.keys(object).filter((name) => !['message', 'previous'].includes(name)));

/** Stands in for a gateway that has these events. */
async function serving(events) {
  const server = createServer((_, response) => response.end(JSON.stringify({ events })));
  return { url: `http://127.0.0.1:${await portOf(server)}` };
}

describe.each([
  { library: 'Newtonsoft.Json', flags: [], using: 'Newtonsoft.Json.Linq' },
  { library: 'System.Text.Json', flags: ['/jsonLibrary:SystemTextJson'], using: 'System.Text.Json' },
])("NSwag's client with $library", ({ library, flags, using }) => {
  const project = join(dir, library);
  beforeAll(async () => {
    const conversion = printedConversion(library).replace('Incident', 'T');
    const reference = `<Reference Include="${ofNswag(dir, 'Newtonsoft.Json.dll')}" />`;
    const files = {
      'openapi.json': document,
      'nuget.config': NUGET_CONFIG,
      'Driver.cs': readFileSync(join(ROOT, 'tools', 'gateway', 'csharp', 'Driver.cs')),
      'Typed.cs': `using ${using}; static class Typed { public static T From<T>(object opening) => ${conversion}; }`,
      'Driver.csproj': `<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup>
          <OutputType>Exe</OutputType><TargetFramework>net8.0</TargetFramework>
          <ImplicitUsings>enable</ImplicitUsings><UseAppHost>false</UseAppHost>
        </PropertyGroup>
        <ItemGroup>${library === 'Newtonsoft.Json' ? reference : ''}</ItemGroup>
      </Project>`,
    };
    for (const [name, content] of Object.entries(files)) write(join(library, name), content);
    const generate = [
      'openapi2csclient',
      '/input:openapi.json',
      '/output:Client.cs',
      '/namespace:Ucri2',
      ...flags,
    ];
    await runBeside(project, 'dotnet', [ofNswag(dir, 'dotnet-nswag.dll'), ...generate]);
    await runBeside(project, 'dotnet', ['build', '--output', 'built']);
  });

  async function call({ url }, command, given = {}) {
    const args = [join('built', 'Driver.dll'), url, TOKEN, command, JSON.stringify(given)];
    return JSON.parse(await runBeside(project, 'dotnet', args));
  }

  it("sends each app's smallest opening, and the peer gets exactly the members that were set", async () => {
    const [gateway, peer] = await Promise.all([newGateway(), newGateway()]);
    const openings = sparseOpenings(document);
    const ids = await call(gateway, 'open', { to: peer.oid, openings });
    expect(ids).toHaveLength(22);
    await expectExactly(openings, ids, { gateway, peer });
  });

  it('is told which required member it has left unset', async () => {
    const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
    const transport = sparseOpenings(document).find(({ appId }) => appId === 'patient_transport');
    async function issuesWith(changes) {
      const openings = [{ ...transport, set: { ...transport.set, ...changes } }];
      const { issues } = await call(gateway, 'open', { to: peer.oid, openings });
      return issues.map(({ code, path }) => `${code} ${path}`);
    }
    expect(await issuesWith({ pickupTime: undefined })).toEqual(['placeholder /pickupTime']);
    expect(await issuesWith({ pickupLocation: { coordinate: { lat: 52.9 } } })).toEqual([
      'missing-field /pickupLocation/coordinate/lon',
    ]);
    expect(await gateway.sent()).toEqual([]);
  });

  it('reads an opening into its class, and rejects it with a generated acknowledgement', async () => {
    const [gateway, peer] = await Promise.all([newGateway(), newPeer()]);
    const message = incident({ flashingLights: undefined });
    await peer.send(gateway, findApp('incident_transfer').messages.incident, message);
    const { id } = (await gateway.nextEvent()).conversation;
    expect(await call(gateway, 'opening', { id })).toEqual({
      ...message,
      sentByDispatcherAt: expect.any(String),
    });

    expect(await call(gateway, 'reject', { id, cause: 'Kein Fahrzeug' })).toMatchObject({
      state: { status: 'rejected' },
      warnings: [],
    });
    expect((await gateway.sent()).map((each) => each.message)).toEqual([
      {
        sharedIncidentId: message.sharedIncidentId,
        acknowledgedByDispatcherAt: expect.stringMatching(/^2/),
        status: 'rejected',
        cause: 'Kein Fahrzeug',
      },
    ]);
  });

  it('reads every kind of event and alarm, and settles one', async () => {
    const gateway = await gatewayWithEveryAlarm();
    const events = await call(gateway, 'events');
    expect(kindsOf(events.map(({ type }) => type))).toEqual(TYPES);
    expect(kindsOf(events.map(({ alarm }) => alarm))).toEqual(ALARMS);
    // A member that the gateway has left out stays unset.
    const said = (await gateway.get(`/v1/events?limit=${events.length}`)).body.events;
    expect(events.map(typedMembersOf)).toEqual(said.map(typedMembersOf));

    const alarms = await call(gateway, 'alarms');
    expect(kindsOf(alarms.flatMap((each) => each.alarms))).toEqual(ALARMS);
    const listed = (await gateway.get('/v1/alarms')).body.alarms;
    // Reminders may have joined the list since.
    expect(alarms.map(typedMembersOf)).toEqual(listed.slice(-alarms.length).map(typedMembersOf));

    const overdue = alarms.find((each) => each.alarms.includes('overdue'));
    const other = alarms.find((each) => each.deadLetterId);
    const note = 'Wir fahren selbst.';
    const ids = { id: overdue.conversation.id, alarmId: overdue.id, otherAlarmId: other.id };
    expect(await call(gateway, 'calls', { ...ids, note })).toMatchObject([
      { settled: { outcome: 'withdrawn', note } },
      { id: overdue.id, status: 'resolved', note },
      { id: other.id, status: 'resolved' },
    ]);

    const { messageId, conversation } = events.find((each) => each.code === 470 && each.conversation);
    const [registry, { deadLetters }, { messages }, , { conversations }] = await call(gateway, 'lists', {
      id: conversation.id,
    });
    expect(registry.participants).toContainEqual(
      expect.objectContaining({ id: gateway.oid, type: 'client' }),
    );
    expect([deadLetters.length, messages]).toMatchObject([2, [{ direction: 'Out', delivery: 'failed' }]]);
    expect(conversations).toMatchObject([{ id: conversation.id }]);
    expect(await call(gateway, 'resend', { messageId })).toBe('resent');
  });

  const event = { cursor: 'c', id: '1', at: '2026-05-12T14:03:20Z', sheet: { title: 'Neu', sections: [] } };

  it('reads what a later release may say', async () => {
    const later = { ...event, type: 'taken-over', alarm: 'on-fire', delivery: 'half-way' };
    expect(await call(await serving([{ ...later, unheardOf: [1] }]), 'events')).toEqual([
      { ...later, at: expect.any(String) },
    ]);
  });

  it("reads each message's example into its class", async () => {
    const events = Object.entries(document.components.schemas).flatMap(([schemaId, { examples = [] }]) =>
      examples.map((message) => ({ ...event, type: 'replied', schemaId, message })),
    );
    expect(events.length).toBeGreaterThan(30);
    expect(await call(await serving(events), 'examples')).toEqual(events.map(({ schemaId }) => schemaId));
  });
});
