import type { ListedEvent } from '../decide/alarm-list.js';
import { alarmsOf, expiryOf } from '../decide/alarms.js';
import { type NewCause, timeOf } from '../decide/model.js';
import type { EventBody, RoomEvent } from '../types.js';
import { insertCauses } from './alarm-causes.js';
import { isEntryFree } from './deadlines.js';
import { waking } from './due-work.js';
import { ownerIn } from './locks.js';
import { type Fragment, fragment, json, millisecondsOf, type Sql, withCommas } from './sql.js';

export interface DueEvent {
  id: string;
  isAlarm: boolean;
  /** How often handling it has failed. */
  attempts: number;
}

/** One that has expired waits until it has got that alarm, which must outlast a handler's rollback. */
const IS_READY = fragment`e.due_at <= now() and coalesce(e.expires_at > clock_timestamp(), true)`;

/**
 * The events of `ucri2.events e` whose turn it is. Another instance may be handling some of them. Behind an `or`, the
 * subquery would be no join, and would look so costly in a long queue that the server compiles it for each call.
 */
const IS_DUE_EVENT = fragment`
  ${IS_READY} and not exists (select from ucri2.events where lane = e.lane and id < e.id and not e.skips_lane)`;

/** The parts of a statement that store events together with their entries in the list of alarms. */
export function insertEvents(sql: Sql, events: ListedEvent[], causes: NewCause[]): Fragment {
  const rows = events.map(({ body, about, entry }) => ({
    conversation_id: body.conversation?.id,
    message_ref: about?.ref,
    lane: body.conversation ? `conversation ${body.conversation.id}` : about?.lane,
    is_alarm: alarmsOf(body).length > 0,
    skips_lane: body.type === 'overdue' || body.type === 'undelivered',
    body: JSON.stringify(body),
    expires_at: expiryOf(body),
    alarm_id: entry?.alarmId,
    owner: entry?.owner,
  }));
  const hasCauses = causes.length > 0;
  const alarmId = hasCauses
    ? fragment`coalesce((select id from entries where owner = given.owner), alarm_id)`
    : fragment`alarm_id`;
  const inserted = fragment`events as (
    insert into ucri2.events (conversation_id, message_ref, lane, is_alarm, skips_lane, body, expires_at, alarm_id)
    select conversation_id, message_ref, lane, is_alarm, skips_lane, body, to_timestamp(expires_at / 1000), ${alarmId}
    from json_to_recordset(${json(rows)}) as given (
      conversation_id bigint, message_ref bigint, lane text, is_alarm boolean, skips_lane boolean, body text,
      expires_at float8, alarm_id bigint, owner text))`;
  return hasCauses ? withCommas([insertCauses(sql, causes), inserted]) : inserted;
}

export function addAlarmEvent(sql: Sql, body: EventBody, cause: NewCause): Promise<void> {
  return sql.execute`
    with ${insertEvents(sql, [{ body, entry: cause }], [cause])} ${waking(sql, ['events'])}`;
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
export async function takeEvent(sql: Sql, id: string): Promise<RoomEvent | undefined> {
  const [row] = await sql<{ at: number; body: string; alarm_id?: string }>`
    delete from ucri2.events
    where id = (select id from ucri2.events e where id = ${id} and ${IS_READY} for update skip locked)
    returning ${millisecondsOf(fragment`at`)} as at, body, alarm_id::text`;
  if (!row) return undefined;
  const body: EventBody = JSON.parse(row.body);
  const [alarm] = alarmsOf(body);
  return {
    ...{ id, at: timeOf(row.at), ...body },
    ...(alarm && { alarm }),
    ...(row.alarm_id && { alarmId: row.alarm_id }),
  };
}

export async function lockExpiredEvents(
  sql: Sql,
  limit: number,
): Promise<{ id: string; conversationId: string; body: EventBody }[]> {
  const rows = await sql<{ id: string; conversationId: string; body: string }>`
    select id::text, conversation_id::text as "conversationId", body
    from (select * from ucri2.events where expires_at <= now() order by id limit ${limit} for update skip locked) as expired
    where ${isEntryFree(sql, ownerIn(fragment`conversation_id`))}`;
  return rows.map((row) => ({ ...row, body: JSON.parse(row.body) }));
}

export function rewriteEvent(
  sql: Sql,
  id: string,
  body: EventBody,
  alarmId: string | undefined,
): Promise<void> {
  return sql.execute`
    with rewritten as (
      update ucri2.events set body = ${JSON.stringify(body)}, alarm_id = ${alarmId}, is_alarm = true, expires_at = null
      where id = ${id})
    ${waking(sql, ['events'])}`;
}

/** Fails if the transaction has been aborted, and gives false if it has been rolled back. */
export async function isDeleted(sql: Sql, id: string): Promise<boolean> {
  return (await sql`select id from ucri2.events where id = ${id}`).length === 0;
}

export function postponeEvent(sql: Sql, id: string, milliseconds: number): Promise<void> {
  return sql.execute`
    update ucri2.events
    set attempts = attempts + 1, due_at = clock_timestamp() + ${milliseconds} * interval '1 millisecond'
    where id = ${id}`;
}
