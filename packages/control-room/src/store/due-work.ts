import { IS_LATE } from './deadlines.js';
import { channelOf, type Fragment, fragment, type Sql } from './sql.js';

export type Queue = 'outbox' | 'events' | 'inbox' | 'deadlines' | 'expiries';

/** The end of a statement that has given these workers something to do, on whichever instance they run. */
export function waking(sql: Sql, queues: Queue[]): Fragment {
  return fragment`select from unnest(${queues}::text[]) as queue, pg_notify(${channelOf(sql.schema)}, queue)`;
}

/**
 * Which workers may have something to do. It is all that an idle room asks, apart from its lease. `min` uses its
 * index whatever the statistics say, where `exists` may read all messages.
 */
export async function dueWork(sql: Sql): Promise<Queue[]> {
  const [due] = (await sql`
    select (select min(due_at) from ucri2.messages) <= now() as outbox,
      exists (select from ucri2.events where due_at <= now()) as events,
      exists (select from ucri2.inbox) as inbox,
      (select min(expires_at) from ucri2.events) <= now() as expiries,
      exists (select from ucri2.deadlines where due_at <= now())
        or (select min(confirm_by) from ucri2.messages) <= now()
        or exists (select from ucri2.messages m where ${IS_LATE}) as deadlines`) as [
    Partial<Record<Queue, boolean>>,
  ];
  return (Object.keys(due) as Queue[]).filter((queue) => due[queue]);
}
