import type { Problem } from '@ucri2/control-room';
import { Gauge, Histogram, Registry } from 'prom-client';
import type { Status } from '../service/status.js';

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

export interface Metrics {
  observe(request: { method: string; route: string; status: number }, seconds: number): void;
  /** Without a status, the database is away, and nothing is claimed about the room. */
  text(status: Status | undefined): Promise<string>;
}

export const METRICS_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE;

export function createMetrics(): Metrics {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `ucri2_${name}`, help, labelNames, registers: [registry] });
  const ready = gauge('ready', 'Whether this instance can serve requests.');
  const listening = gauge('listening', 'Whether this instance talks to the broker.');
  const problem = gauge('problem', 'Whether the control room has this problem.', 'code');
  const waiting = gauge('waiting', 'How many entries wait.', 'queue');
  const age = gauge('oldest_waiting_seconds', 'How long the oldest entry has waited.', 'queue');
  const requests = new Histogram({
    name: 'ucri2_http_request_duration_seconds',
    help: 'How long requests have taken. A poll includes its wait.',
    labelNames: ['method', 'route', 'status'],
    registers: [registry],
  });

  function show({ problems, outbox, events, unacknowledged, deadLetters }: Status): void {
    for (const code of PROBLEMS) problem.set({ code }, 0);
    for (const { code } of problems) problem.set({ code }, 1);
    const queues = { outbox, events, unacknowledged, 'dead-letters': deadLetters };
    for (const [queue, { count, oldestAt }] of Object.entries(queues)) {
      waiting.set({ queue }, count);
      age.set({ queue }, oldestAt ? Math.max(0, Date.now() - Date.parse(oldestAt)) / 1000 : 0);
    }
  }

  return {
    observe: (labels, seconds) => requests.observe(labels, seconds),
    text(status) {
      for (const each of [problem, waiting, age]) each.reset();
      ready.set(status ? 1 : 0);
      listening.set(status?.listening ? 1 : 0);
      if (status) show(status);
      return registry.metrics();
    },
  };
}
