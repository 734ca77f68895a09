import type { Backlog, RoomStatus } from '../types.js';
import { type Sql, type TimeColumn, timeOf } from './sql.js';

type Backlogs = Pick<RoomStatus, 'outbox' | 'events' | 'deadLetters'>;

/** A message in the inbox counts as an event, since a dispatcher waits for either. */
export async function backlogs(sql: Sql): Promise<Backlogs> {
  const rows = await sql<{ name: string; count: number; oldest_at: TimeColumn | null }>`
    select 'outbox' as name, count(*)::integer as count, min(at) as oldest_at from ucri2.outbox
    union all select 'events', count(*)::integer, min(at)
      from (select at from ucri2.events union all select at from ucri2.inbox) as waiting
    union all select 'deadLetters', count(*)::integer, min(at) from ucri2.dead_letters`;
  const entries = rows.map(({ name, count, oldest_at }): [string, Backlog] => [
    name,
    { count, ...(oldest_at && { oldestAt: timeOf(oldest_at) }) },
  ]);
  return Object.fromEntries(entries) as Backlogs;
}
