import { findApp } from '@ucri2/apps';
import { expect, it } from 'vitest';
import { incident, newGateway, newPeer, until } from '#tools/testing/gateway/gateways.js';
import manifest from '../../package.json' with { type: 'json' };
import { createMetrics } from './metrics.js';

const { incident: Incident } = findApp('incident_transfer').messages;

function valuesIn(text) {
  const samples = [...text.matchAll(/^(\w.*) (\S+)$/gm)];
  return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
}

it('counts messages and alarms, and names the last poll, the version and the process', async () => {
  const [gateway, peer, forger] = await Promise.all([
    newGateway(),
    newPeer(),
    newPeer({}, { privateKey: undefined }),
  ]);
  const read = async () => valuesIn((await gateway.get('/metrics')).body);
  for (const to of [peer, peer, peer, { oid: '2.999.404' }]) await gateway.open(to, incident());
  for (const from of [peer, peer, forger]) await from.send(gateway, Incident, incident());
  const events = [];
  while (events.length < 4) events.push(await gateway.nextEvent());
  await gateway.sent();
  await until(async () => (await read()).ucri2_last_poll_timestamp_seconds);

  const values = await read();
  expect(values).toMatchObject({
    'ucri2_messages_total{direction="in",outcome="received"}': 2,
    'ucri2_messages_total{direction="in",outcome="dead-letter"}': 1,
    'ucri2_messages_total{direction="out",outcome="sent"}': 3,
    'ucri2_messages_total{direction="out",outcome="failed"}': 1,
    'ucri2_messages_total{direction="out",outcome="unknown"}': 0,
    'ucri2_alarms_total{cause="undelivered"}': 1,
    'ucri2_alarms_total{cause="dead-letter"}': 1,
    'ucri2_alarms_total{cause="overdue"}': 0,
    ucri2_open_alarms: 2,
    [`ucri2_build_info{version="${manifest.version}"}`]: 1,
  });
  expect(Math.abs(Date.now() / 1000 - values.ucri2_last_poll_timestamp_seconds)).toBeLessThan(600);
  for (const name of [
    'ucri2_oldest_open_alarm_seconds',
    'process_resident_memory_bytes',
    'process_cpu_seconds_total',
  ])
    expect(values[name], name).toBeGreaterThan(0);

  await gateway.post(`/v1/alarms/${events.find(({ alarm }) => alarm).alarmId}/resolve`);
  expect((await read()).ucri2_open_alarms).toBe(1);
});

it('a bucket holds a poll that has waited its full time', async () => {
  const metrics = createMetrics();
  metrics.observe({ method: 'GET', route: '/v1/events', status: 200 }, 30.4);
  expect(await metrics.text(undefined)).toMatch(/_bucket\{le="30".* 0\n.*_bucket\{le="35".* 1\n/);
});
