import type { Backlog, RoomEvent } from '@ucri2/control-room';
import type { Sql } from './store.js';

/** A page ends after the event that reaches this size, since a single event can have many megabytes. */
const PAGE_BYTES = 4 * 1024 * 1024;
const PURGE_BATCH = 1000;

const ACKNOWLEDGED = '(select acknowledged from ucri2.gateway)';

export interface StoredEvent {
  cursor: string;
  event: RoomEvent;
  isAcknowledged: boolean;
  /** In milliseconds, and by the database's clock, as the room's deadlines are. */
  readAt: number;
}

function millisecondsOf(time: string): string {
  return `floor(extract(epoch from ${time}) * 1000)::text`;
}

export async function appendEvent(sql: Sql, event: RoomEvent, incident: string | undefined): Promise<void> {
  await sql(
    'insert into ucri2.gateway_events (incident, body) values ($1, $2)',
    incident,
    JSON.stringify(event),
  );
}

/** The events behind a cursor, or else behind the last acknowledged one. An unknown cursor gives `undefined`. */
export async function eventsAfter(
  sql: Sql,
  after: string | undefined,
  limit: number,
): Promise<StoredEvent[] | undefined> {
  // A known cursor gives at least one row, which is empty if no event follows.
  const rows = await sql<'cursor' | 'body' | 'is_acknowledged' | 'now'>(
    `select page.cursor::text, page.body, (page.position <= acknowledged)::text as is_acknowledged,
      ${millisecondsOf('clock_timestamp()')} as now
    from (select ${ACKNOWLEDGED}) gateway
    left join ucri2.gateway_events start on start.cursor = $1
    left join lateral (
      select cursor, position, body,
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
  return rows.flatMap(({ cursor, body, is_acknowledged, now }) =>
    cursor && body
      ? { cursor, event: JSON.parse(body), isAcknowledged: is_acknowledged === 'true', readAt: Number(now) }
      : [],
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
