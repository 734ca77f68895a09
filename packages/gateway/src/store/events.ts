import type { Backlog, RoomEvent } from '@ucri2/control-room';
import { expiryOf } from '@ucri2/control-room/internal';
import type { Sql } from './store.js';

/** A page ends after the event that reaches this size, since a single event can have many megabytes. */
const PAGE_BYTES = 4 * 1024 * 1024;
const PURGE_BATCH = 1000;

const ACKNOWLEDGED = '(select acknowledged from ucri2.gateway)';

const IS_DUE = `(body is not null and position > ${ACKNOWLEDGED} and check_at <= clock_timestamp())`;

export interface StoredEvent {
  cursor: string;
  event: RoomEvent;
  /** Whether it may have expired while it was unacknowledged, and nobody has looked yet. */
  isDue: boolean;
}

function millisecondsOf(time: string): string {
  return `floor(extract(epoch from ${time}) * 1000)::text`;
}

export async function appendEvent(sql: Sql, event: RoomEvent, incident: string | undefined): Promise<void> {
  await sql(
    'insert into ucri2.gateway_events (incident, body, check_at) values ($1, $2, to_timestamp($3::float8 / 1000))',
    incident,
    JSON.stringify(event),
    expiryOf(event),
  );
}

export async function dueCursors(sql: Sql, limit: number): Promise<string[]> {
  const rows = await sql<'cursor'>(
    `select cursor::text from ucri2.gateway_events where ${IS_DUE} order by position limit $1`,
    limit,
  );
  return rows.flatMap(({ cursor }) => cursor ?? []);
}

/**
 * Gives the event if it is still due, with the database's time. The lock is not the row's, which an erasure takes
 * after the room's locks.
 */
export async function lockDueEvent(
  sql: Sql,
  cursor: string,
): Promise<{ event: RoomEvent; now: number } | undefined> {
  await sql('select pg_advisory_xact_lock(hashtextextended($1, 0))', `gateway event ${cursor}`);
  const [row] = await sql<'body' | 'now'>(
    `select body, ${millisecondsOf('clock_timestamp()')} as now from ucri2.gateway_events where cursor = $1 and ${IS_DUE}`,
    cursor,
  );
  return row?.body ? { event: JSON.parse(row.body), now: Number(row.now) } : undefined;
}

/** Without `checkAt`, the event needs no further look. One that has been erased meanwhile stays erased. */
export async function finishCheck(
  sql: Sql,
  cursor: string,
  { event, checkAt }: { event?: RoomEvent; checkAt?: number | undefined },
): Promise<void> {
  await sql(
    `update ucri2.gateway_events set body = coalesce($2, body), check_at = to_timestamp($3::float8 / 1000)
    where cursor = $1 and body is not null`,
    cursor,
    event && JSON.stringify(event),
    checkAt,
  );
}

/** The events behind a cursor, or else behind the last acknowledged one. An unknown cursor gives `undefined`. */
export async function eventsAfter(
  sql: Sql,
  after: string | undefined,
  limit: number,
): Promise<StoredEvent[] | undefined> {
  // A known cursor gives at least one row, which is empty if no event follows.
  const rows = await sql<'cursor' | 'body' | 'is_due'>(
    `select page.cursor::text, page.body, page.is_due::text
    from (select ${ACKNOWLEDGED}) gateway
    left join ucri2.gateway_events start on start.cursor = $1
    left join lateral (
      select cursor, position, body, ${IS_DUE} as is_due,
        sum(octet_length(body)) over (order by position rows unbounded preceding) - octet_length(body) as bytes_before
      from ucri2.gateway_events where body is not null and position > coalesce(start.position, acknowledged)
      order by position limit $2
    ) page on page.bytes_before < ${PAGE_BYTES}
    where $1 is null or start.cursor is not null
    order by page.position`,
    after,
    limit,
  );
  if (rows.length === 0) return undefined;
  return rows.flatMap(({ cursor, body, is_due }) =>
    cursor && body ? { cursor, event: JSON.parse(body), isDue: is_due === 'true' } : [],
  );
}

/** Gives false for an unknown cursor. An older one changes nothing. */
export async function acknowledge(sql: Sql, cursor: string): Promise<boolean> {
  const rows = await sql(
    `update ucri2.gateway set acknowledged = greatest(acknowledged, position)
    from ucri2.gateway_events where cursor = $1 returning true`,
    cursor,
  );
  return rows.length > 0;
}

export async function unacknowledged(sql: Sql): Promise<Backlog & { waitedMs: number }> {
  const [row] = await sql<'count' | 'oldest' | 'now'>(
    `select count(*)::text, ${millisecondsOf('min(at)')} as oldest, ${millisecondsOf('clock_timestamp()')} as now
    from ucri2.gateway_events where body is not null and position > ${ACKNOWLEDGED}`,
  );
  if (!row?.oldest) return { count: 0, waitedMs: 0 };
  const oldest = Number(row.oldest);
  return {
    count: Number(row.count),
    oldestAt: new Date(oldest).toISOString(),
    waitedMs: Number(row.now) - oldest,
  };
}

/** Gives false if one of them was not acknowledged. The caller must then roll back. */
export async function eraseEvents(sql: Sql, incident: string): Promise<boolean> {
  const rows = await sql<'is_acknowledged'>(
    `update ucri2.gateway_events set incident = null, body = null where incident = $1
    returning (position <= ${ACKNOWLEDGED})::text as is_acknowledged`,
    incident,
  );
  return rows.every(({ is_acknowledged }) => is_acknowledged === 'true');
}

/** Purges one batch of acknowledged events, and gives their number. */
export async function purgeEvents(sql: Sql, before: Date): Promise<number> {
  const rows = await sql(
    `update ucri2.gateway_events set incident = null, body = null where cursor in (
      select cursor from ucri2.gateway_events where body is not null and position <= ${ACKNOWLEDGED} and at < $1
      order by position limit ${PURGE_BATCH} for update skip locked)
    returning true`,
    before.toISOString(),
  );
  return rows.length;
}
