import type { ListedEvent } from '../decide/alarm-list.js';
import { alarmsOf, asOf } from '../decide/alarms.js';
import { type NewCause, timeOf } from '../decide/model.js';
import type { EventBody, RoomEvent } from '../types.js';
import { insertCauses } from './alarm-causes.js';
import {
  channelOf,
  type Fragment,
  fragment,
  json,
  millisecondsOf,
  NOW,
  type Sql,
  withCommas,
} from './sql.js';

export interface DueEvent {
  id: string;
  isAlarm: boolean;
  /** How often handling it has failed. */
  attempts: number;
}

export interface TakenEvent {
  event: RoomEvent;
  /** Whether its opening has expired only while the event waited. */
  hasExpiredSince: boolean;
}

/** The events of `ucri2.events e` whose turn it is. Another instance may be handling some of them. */
const IS_DUE_EVENT = fragment`
  e.due_at <= now() and (e.skips_lane or not exists (select from ucri2.events where lane = e.lane and id < e.id))`;

/** The parts of a statement that store events together with their entries in the list of alarms. */
export function insertEvents(sql: Sql, events: ListedEvent[], causes: NewCause[]): Fragment {
  const rows = events.map(({ body, about, entry }) => ({
    conversation_id: body.conversation?.id,
    message_ref: about?.ref,
    lane: body.conversation ? `conversation ${body.conversation.id}` : about?.lane,
    is_alarm: alarmsOf(body).length > 0,
    skips_lane: body.type === 'overdue' || body.type === 'undelivered',
    body: JSON.stringify(body),
    alarm_id: entry?.alarmId,
    owner: entry?.owner,
  }));
  const hasCauses = causes.length > 0;
  const alarmId = hasCauses
    ? fragment`coalesce((select id from entries where owner = given.owner), alarm_id)`
    : fragment`alarm_id`;
  const inserted = fragment`events as (
    insert into ucri2.events (conversation_id, message_ref, lane, is_alarm, skips_lane, body, alarm_id)
    select conversation_id, message_ref, lane, is_alarm, skips_lane, body, ${alarmId}
    from json_to_recordset(${json(rows)}) as given (
      conversation_id bigint, message_ref bigint, lane text, is_alarm boolean, skips_lane boolean, body text,
      alarm_id bigint, owner text))`;
  return hasCauses ? withCommas([insertCauses(sql, causes), inserted]) : inserted;
}

export function addAlarmEvent(sql: Sql, body: EventBody, cause: NewCause): Promise<void> {
  return sql.execute`
    with ${insertEvents(sql, [{ body, entry: cause }], [cause])} select from pg_notify(${channelOf(sql.schema)}, 'events')`;
}

/** The most pressing first. */
export function dueEvents(sql: Sql, except: string[], limit: number): Promise<DueEvent[]> {
  return sql.plannedAnew`
    select e.id::text, is_alarm as "isAlarm", attempts from ucri2.events e
    where ${IS_DUE_EVENT} and e.id <> all(${except}::bigint[])
    order by attempts > 0, is_alarm desc, due_at, e.id
    limit ${limit}`;
}

/** Deletes the event, unless another instance is handling it or has just done so. A rollback brings it back. */
export async function takeEvent(sql: Sql, id: string): Promise<TakenEvent | undefined> {
  const [row] = await sql<{ at: number; now: number; body: string; alarm_id?: string }>`
    delete from ucri2.events
    where id = (select id from ucri2.events where id = ${id} and due_at <= now() for update skip locked)
    returning ${millisecondsOf(fragment`at`)} as at, ${NOW} as now, body, alarm_id::text`;
  if (!row) return undefined;
  const stored: EventBody = JSON.parse(row.body);
  const body = asOf(stored, row.now);
  const [alarm] = alarmsOf(body);
  return {
    event: {
      id,
      at: timeOf(row.at),
      ...body,
      ...(alarm && { alarm }),
      ...(row.alarm_id && { alarmId: row.alarm_id }),
    },
    hasExpiredSince: body !== stored,
  };
}

/** Fails if the transaction has been aborted, and gives false if it has been rolled back. */
export async function isTaken(sql: Sql, id: string): Promise<boolean> {
  return (await sql`select id from ucri2.events where id = ${id}`).length === 0;
}

export function postponeEvent(sql: Sql, id: string, milliseconds: number): Promise<void> {
  return sql.execute`
    update ucri2.events
    set attempts = attempts + 1, due_at = clock_timestamp() + ${milliseconds} * interval '1 millisecond'
    where id = ${id}`;
}
