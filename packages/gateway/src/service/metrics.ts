import type { Alarm, Problem, RoomEvent } from '@ucri2/control-room';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import manifest from '../../package.json' with { type: 'json' };
import { ALARM_CAUSES } from '../alarm-causes.js';
import type { Status } from './status.js';

// Each has a line even while it is 0, so that an alert can tell "all is well" from "no data".
const PROBLEMS: Problem['code'][] = [
  'no-listener',
  'broker-unreachable',
  'broker-refuses',
  'wrong-key',
  'outbox-stuck',
  'events-stuck',
  'deadlines-stuck',
  'dead-letters',
];
const OUTCOMES = { in: ['received', 'dead-letter'], out: ['sent', 'failed', 'unknown'] } as const;

// A poll that waits its full time takes a little more than 30 seconds.
const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 35, 60];

export interface Metrics {
  observe(request: { method: string; route: string; status: number }, seconds: number): void;
  countSent(): void;
  /** Counts its alarm, and the message that it tells of. */
  countEvent(event: RoomEvent): void;
  countAlarm(cause: Alarm): void;
  /** Without a status, the database is away, and nothing is claimed about the room. */
  text(status: Status | undefined): Promise<string>;
}

export const METRICS_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE;

let ofProcess: Registry | undefined;

/** Its observers cannot be stopped, so all gateways in a process share them. */
function processMetrics(): Registry {
  if (!ofProcess) {
    ofProcess = new Registry();
    collectDefaultMetrics({ register: ofProcess });
  }
  return ofProcess;
}

function secondsSince(time: string | undefined): number {
  return time ? Math.max(0, Date.now() - Date.parse(time)) / 1000 : 0;
}

export function createMetrics(): Metrics {
  const registry = Registry.merge([processMetrics()]);
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `ucri2_${name}`, help, labelNames, registers: [registry] });
  const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
    new Counter({ name: `ucri2_${name}_total`, help, labelNames, registers: [registry] });
  gauge('build_info', "The gateway's version.", 'version').set({ version: manifest.version }, 1);
  const ready = gauge('ready', 'Whether this instance can serve requests.');
  const listening = gauge('listening', 'Whether this instance talks to the broker.');
  const problem = gauge('problem', 'Whether the control room has this problem.', 'code');
  const waiting = gauge('waiting', 'How many entries wait.', 'queue');
  const age = gauge('oldest_waiting_seconds', 'How long the oldest entry has waited.', 'queue');
  const openAlarms = gauge('open_alarms', 'How many alarms are not resolved.');
  const alarmAge = gauge('oldest_open_alarm_seconds', 'How long the oldest of them has waited.');
  const lastPoll = gauge(
    'last_poll_timestamp_seconds',
    "When the broker last answered this instance's poll.",
  );
  const messages = counter(
    'messages',
    'The messages that this instance has handled. In: received or dead-letter. Out: sent, failed or unknown.',
    'direction',
    'outcome',
  );
  const raised = counter('alarms', 'The alarms that this instance has put into the log.', 'cause');
  const requests = new Histogram({
    name: 'ucri2_http_request_duration_seconds',
    help: 'How long requests have taken. A poll includes its wait.',
    labelNames: ['method', 'route', 'status'],
    buckets: BUCKETS,
    registers: [registry],
  });
  for (const cause of ALARM_CAUSES) raised.inc({ cause }, 0);
  for (const [direction, outcomes] of Object.entries(OUTCOMES))
    for (const outcome of outcomes) messages.inc({ direction, outcome }, 0);

  function show({ problems, outbox, events, unacknowledged, deadLetters, alarms, client }: Status): void {
    for (const code of PROBLEMS) problem.set({ code }, 0);
    for (const { code } of problems) problem.set({ code }, 1);
    const queues = { outbox, events, unacknowledged, 'dead-letters': deadLetters };
    for (const [queue, { count, oldestAt }] of Object.entries(queues)) {
      waiting.set({ queue }, count);
      age.set({ queue }, secondsSince(oldestAt));
    }
    // They are no queue, since an operator's alert on all queues must not fire for a dispatcher's work.
    openAlarms.set(alarms.count);
    alarmAge.set(secondsSince(alarms.oldestAt));
    if (client.lastPollAt) lastPoll.set(Date.parse(client.lastPollAt) / 1000);
  }

  return {
    observe: (labels, seconds) => requests.observe(labels, seconds),
    countSent: () => messages.inc({ direction: 'out', outcome: 'sent' }),
    countEvent(event) {
      if (event.alarm) raised.inc({ cause: event.alarm });
      if (event.type === 'undelivered') messages.inc({ direction: 'out', outcome: event.delivery });
      else if (event.type === 'dead-letter') messages.inc({ direction: 'in', outcome: 'dead-letter' });
      else if (event.type !== 'overdue') messages.inc({ direction: 'in', outcome: 'received' });
    },
    countAlarm: (cause) => raised.inc({ cause }),
    text(status) {
      for (const each of [problem, waiting, age]) each.reset();
      // For a gauge without labels, `reset` would claim 0.
      for (const each of [openAlarms, alarmAge, lastPoll]) each.remove();
      ready.set(status ? 1 : 0);
      listening.set(status?.listening ? 1 : 0);
      if (status) show(status);
      return registry.metrics();
    },
  };
}
