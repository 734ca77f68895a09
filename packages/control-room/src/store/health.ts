import { timeOf } from '../decide/model.js';
import type { Backlog, HealthWithAlarms, Problem } from '../types.js';
import type { BrokerProblem } from './lease.js';
import { type Fragment, fragment, millisecondsOf, NOW, type Sql } from './sql.js';

interface Waiting {
  count: number;
  since?: number;
}

interface Row extends Record<'outbox' | 'events' | 'dead_letters' | 'alarms' | 'deadlines', Waiting> {
  now: number;
  listened_at: number;
  broker_problem?: BrokerProblem;
  broker_problem_at?: number;
  wrong_key_at?: number;
}

const SHORT_MS = 10_000;
const LONG_MS = 60_000;

function waitingAmong(times: Fragment): Fragment {
  return fragment`(
    select json_build_object('count', count(*), 'since', ${millisecondsOf(fragment`min(at)`)}) from (${times}) as waiting (at))`;
}

function toBacklog({ count, since }: Waiting): Backlog {
  return { count, ...(since !== undefined && { oldestAt: timeOf(since) }) };
}

function problemsIn(row: Row): Problem[] {
  const candidates: [Problem['code'] | undefined, since: number | undefined, toleratedMs: number][] = [
    ['no-listener', row.listened_at, SHORT_MS],
    [row.broker_problem, row.broker_problem_at, SHORT_MS],
    ['wrong-key', row.wrong_key_at, Number.NEGATIVE_INFINITY],
    ['outbox-stuck', row.outbox.since, LONG_MS],
    ['events-stuck', row.events.since, LONG_MS],
    ['deadlines-stuck', row.deadlines.since, SHORT_MS],
    ['dead-letters', row.dead_letters.since, Number.NEGATIVE_INFINITY],
  ];
  return candidates.flatMap(([code, since, toleratedMs]) =>
    code && since !== undefined && row.now - since > toleratedMs ? { code, since: timeOf(since) } : [],
  );
}

/** What the tables say of the room's health. A message in the inbox counts as an event, since a dispatcher waits for either. */
export async function healthOf(sql: Sql): Promise<Omit<HealthWithAlarms, 'listening' | 'client'>> {
  const [row] = (await sql`
    select ${NOW} as now, ${millisecondsOf(fragment`listened_at`)} as listened_at,
      broker_problem, ${millisecondsOf(fragment`broker_problem_at`)} as broker_problem_at,
      ${millisecondsOf(fragment`wrong_key_at`)} as wrong_key_at,
      ${waitingAmong(fragment`select queued_at from ucri2.messages where due_at is not null`)} as outbox,
      ${waitingAmong(fragment`select at from ucri2.events union all select at from ucri2.inbox`)} as events,
      ${waitingAmong(fragment`select at from ucri2.dead_letters`)} as dead_letters,
      ${waitingAmong(fragment`select raised_at from ucri2.alarms where resolved_at is null`)} as alarms,
      ${waitingAmong(fragment`
        select due_at from ucri2.deadlines where due_at <= now()
        union all select confirm_by from ucri2.messages where confirm_by <= now()`)} as deadlines
    from ucri2.room`) as [Row];
  return {
    outbox: toBacklog(row.outbox),
    events: toBacklog(row.events),
    deadLetters: toBacklog(row.dead_letters),
    alarms: toBacklog(row.alarms),
    problems: problemsIn(row),
  };
}
