import type { Backlog, RoomEvent } from '@ucri2/control-room';
import { expiryOf, fragment, millisecondsOf, NOW, type Sql } from '@ucri2/control-room/internal';

/** A page ends after the event that reaches this size, since a single event can have many megabytes. */
const PAGE_BYTES = 4 * 1024 * 1024;
const PURGE_BATCH = 1000;

const ACKNOWLEDGED = fragment`(select acknowledged from ucri2.gateway)`;

const IS_DUE = fragment`(body is not null and position > ${ACKNOWLEDGED} and check_at <= clock_timestamp())`;

export interface StoredEvent {
  cursor: string;
  event: RoomEvent;
  /** Whether it may have expired while it was unacknowledged, and nobody has looked yet. */
  isDue: boolean;
}

// The log grows without bound, so the queries are planned anew: a plan from its first day would read all of it.

export function appendEvent(sql: Sql, event: RoomEvent, incident: string | undefined): Promise<void> {
  return sql.execute`
    insert into ucri2.gateway_events (incident, body, check_at)
    values (${incident}, ${JSON.stringify(event)}, to_timestamp(${expiryOf(event)}::float8 / 1000))`;
}

export async function dueCursors(sql: Sql, limit: number): Promise<string[]> {
  const rows = await sql.plannedAnew<{ cursor: string }>`
    select cursor from ucri2.gateway_events where ${IS_DUE} order by position limit ${limit}`;
  return rows.map(({ cursor }) => cursor);
}

/**
 * Gives the event if it is still due, with the database's time. The lock is not the row's, which an erasure takes
 * after the room's locks.
 */
export async function lockDueEvent(
  sql: Sql,
  cursor: string,
): Promise<{ event: RoomEvent; now: number } | undefined> {
  await sql.execute`select from pg_advisory_xact_lock(hashtextextended(${`gateway event ${cursor}`}, 0))`;
  const [row] = await sql.plannedAnew<{ body: string; now: number }>`
    select body, ${NOW} as now from ucri2.gateway_events where cursor = ${cursor} and ${IS_DUE}`;
  return row && { event: JSON.parse(row.body), now: row.now };
}

/** Without `checkAt`, the event needs no further look. One that has been erased meanwhile stays erased. */
export function finishCheck(
  sql: Sql,
  cursor: string,
  { event, checkAt }: { event?: RoomEvent; checkAt?: number | undefined },
): Promise<void> {
  return sql.execute`
    update ucri2.gateway_events
    set body = coalesce(${event && JSON.stringify(event)}, body), check_at = to_timestamp(${checkAt}::float8 / 1000)
    where cursor = ${cursor} and body is not null`;
}

/** The events behind a cursor, or else behind the last acknowledged one. An unknown cursor gives `undefined`. */
export async function eventsAfter(
  sql: Sql,
  after: string | undefined,
  limit: number,
): Promise<StoredEvent[] | undefined> {
  // A known cursor gives at least one row, which is empty if no event follows.
  const rows = await sql.plannedAnew<{ cursor?: string; body?: string; is_due?: boolean }>`
    select page.cursor, page.body, page.is_due
    from (select ${ACKNOWLEDGED}) gateway
    left join ucri2.gateway_events start on start.cursor = ${after}
    left join lateral (
      select cursor, position, body, ${IS_DUE} as is_due,
        sum(octet_length(body)) over (order by position rows unbounded preceding) - octet_length(body) as bytes_before
      from ucri2.gateway_events where body is not null and position > coalesce(start.position, acknowledged)
      order by position limit ${limit}
    ) page on page.bytes_before < ${PAGE_BYTES}
    where ${after}::uuid is null or start.cursor is not null
    order by page.position`;
  if (rows.length === 0) return undefined;
  return rows.flatMap(({ cursor, body, is_due = false }) =>
    cursor && body ? { cursor, event: JSON.parse(body), isDue: is_due } : [],
  );
}

/** Gives false for an unknown cursor. An older one changes nothing. */
export async function acknowledge(sql: Sql, cursor: string): Promise<boolean> {
  const rows = await sql.plannedAnew`
    update ucri2.gateway set acknowledged = greatest(acknowledged, position)
    from ucri2.gateway_events where cursor = ${cursor} returning cursor`;
  return rows.length > 0;
}

export async function unacknowledged(sql: Sql): Promise<Backlog & { waitedMs: number }> {
  const [row] = await sql.plannedAnew<{ count: number; oldest?: number; now: number }>`
    select count(*), ${millisecondsOf(fragment`min(at)`)} as oldest, ${NOW} as now
    from ucri2.gateway_events where body is not null and position > ${ACKNOWLEDGED}`;
  if (row?.oldest === undefined) return { count: 0, waitedMs: 0 };
  return { count: row.count, oldestAt: new Date(row.oldest).toISOString(), waitedMs: row.now - row.oldest };
}

/** Gives false if one of them was not acknowledged. The caller must then roll back. */
export async function eraseEvents(sql: Sql, incident: string): Promise<boolean> {
  const rows = await sql.plannedAnew<{ is_acknowledged?: boolean }>`
    update ucri2.gateway_events set incident = null, body = null where incident = ${incident}
    returning position <= ${ACKNOWLEDGED} as is_acknowledged`;
  return rows.every(({ is_acknowledged }) => is_acknowledged);
}

/** Purges one batch of acknowledged events, and gives their number. */
export async function purgeEvents(sql: Sql, before: Date): Promise<number> {
  const rows = await sql.plannedAnew`
    update ucri2.gateway_events set incident = null, body = null where cursor in (
      select cursor from ucri2.gateway_events
      where body is not null and position <= ${ACKNOWLEDGED} and at < ${before.toISOString()}
      order by position limit ${PURGE_BATCH} for update skip locked)
    returning cursor`;
  return rows.length;
}
