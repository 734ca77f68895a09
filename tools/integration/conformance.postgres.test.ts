// The SDK's own systems in whole conformance runs, with a tester. The runs mostly wait, so they go side by side.
import { randomUUID } from 'node:crypto';
import { apps, findApp } from '@ucri2/apps';
import { generateKeys } from '@ucri2/client';
import { startConformanceRun } from '@ucri2/conformance';
import { openControlRoom } from '@ucri2/control-room';
import { startGateway } from '@ucri2/gateway';
import pg from 'pg';
import { describe, inject, it, vi } from 'vitest';
import { complaintsIn, OID, testerAt, unseenIn } from '../../packages/conformance/src/testing/runs.js';
import { openingFor } from '../../packages/conformance/src/testing/small-messages.js';

vi.setConfig({ maxConcurrency: apps.length, testTimeout: 600_000 });
const { privateKey, publicKey } = await generateKeys();

const VEHICLE = { resourceId: '1', resourceName: 'Florian 1', resourceType: 'RTW' };

/** The steps with which a dispatcher takes an opening to its end, each with its fields. */
function stepsFor({ appId, opening }) {
  if (appId.endsWith('_catalogue')) {
    const group = appId === 'classification_catalogue' && { classificationGroup: 'Brand' };
    return [
      [
        'respond',
        { catalogueVersion: '1', catalogue: [{ abbreviation: 'B1', description: 'Kleinbrand', ...group }] },
      ],
    ];
  }
  if (appId === 'patient_transport')
    return [['accept'], ['schedule', { plannedPickupTime: opening.pickupTime }]];
  if (appId !== 'resource_request') return [['accept'], ['complete']];
  return opening.requestedResources.flatMap(({ resourceRequestId }) => [
    ['accept', { resourceRequestId }],
    ['assign', { resourceRequestId, acknowledgedResources: [VEHICLE] }],
    ['deploy', { resourceRequestId, ...VEHICLE }],
  ]);
}

/** The dispatch software above a room or a gateway. It accepts whatever it is offered. */
function deskAt({ answer, open, notify, resend }) {
  const screen = { texts: [], own: [] };
  return {
    screen,
    async onEvent({ type, conversation, message, messageId }) {
      if (type === 'opened')
        for (const [step, fields] of stepsFor(conversation)) await answer(conversation.id, step, fields);
      if (type === 'undelivered') await resend(messageId);
      if (type === 'notified') screen.texts.push(message.notifications[0].message);
      const own =
        type === 'replied' && screen.own.find(({ id }) => JSON.stringify(conversation.opening).includes(id));
      if (own) Object.assign(own, { isOurs: false, isAnswered: true });
    },
    open(appId, to, words) {
      const [schemaId, message, id] = openingFor(appId, words, randomUUID());
      screen.own.push({ id, isOurs: true, isAnswered: false });
      return (id ? open : notify)(findApp(appId).messages[schemaId], message, to);
    },
  };
}

async function startRoom(options) {
  const room = await openControlRoom(options);
  const desk = deskAt({
    answer: room.answer,
    resend: room.resend,
    open: (kind, message, to) => room.open(kind, message, { to, answerWithin: 600 }),
    notify: (kind, message, to) => room.send(kind, message, { to }),
  });
  const stop = new AbortController();
  // The run stages failures, and each one is reported here.
  const running = room.run({ onEvent: desk.onEvent, onError() {}, signal: stop.signal });
  return { ...desk, stop: () => Promise.all([stop.abort(), running]) };
}

async function startBehindGateway(options) {
  const token = randomUUID();
  const log = { info() {}, warn() {}, error: console.error };
  const gateway = await startGateway({ ...options, token, port: 0, log });
  async function call(path, body) {
    const headers = { authorization: `Bearer ${token}`, 'idempotency-key': randomUUID() };
    const post = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await fetch(`${gateway.url}/v1/${path}`, { headers, ...post });
    if (!response.ok) throw new Error(await response.text());
    return response.status === 204 ? undefined : response.json();
  }
  const desk = deskAt({
    answer: (id, step, fields) => call(`conversations/${id}/steps`, { step, fields }),
    resend: (messageId) => call(`messages/${messageId}/resend`, {}),
    open: ({ appId }, message, to) => call('conversations', { appId, to, answerWithin: 600, message }),
    notify: (_, message, to) => call('texts', { to, message }),
  });
  let isReading = true;
  async function read() {
    while (isReading) {
      for (const event of (await call('events?wait=1')).events) {
        await desk.onEvent(event);
        await call('events/acknowledge', { cursor: event.cursor });
      }
    }
  }
  const reading = read();
  function stop() {
    isReading = false;
    return reading.finally(gateway.close);
  }
  return { ...desk, stop };
}

describe.for([
  ['a control room', startRoom],
  ['the gateway', startBehindGateway],
])('%s', ([, start]) => {
  it.concurrent.for(apps)('passes in $id with no warning', async ({ id }, { expect }) => {
    const started = {};
    const tester = testerAt(() => started.system, 3000);
    const run = await startConformanceRun({ oid: OID, key: publicKey, apps: [id], patience: 10, tester });
    const database = new pg.Pool({ connectionString: inject('postgresUrl'), max: 6 });
    const schema = `run_${randomUUID().replaceAll('-', '')}`;
    started.system = await start({ ...run.account, privateKey, apps, database, schema });
    const report = await run.report.finally(started.system.stop).finally(() => database.end());

    expect(complaintsIn(report)).toEqual([]);
    expect(unseenIn(report)).toEqual([]);
  });
});
