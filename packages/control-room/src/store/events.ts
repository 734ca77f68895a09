import type { EventBody, RoomEvent } from '../types.js';
import { channelOf, type IdColumn, type Sql, type TimeColumn, timeOf } from './sql.js';

export interface DueEvent {
  id: string;
  /** An alarm waits for no other event. */
  isAlarm: boolean;
  /** How often handling it has failed. */
  attempts: number;
}

export function laneOfConversation(id: string): string {
  return `conversation ${id}`;
}

/** `about` names the message that must outlive the event, and its lane if it has no conversation. */
export async function addEvent(
  sql: Sql,
  body: EventBody,
  about?: { ref: string; lane: string },
): Promise<void> {
  const { type, conversation } = body;
  const lane = conversation ? laneOfConversation(conversation.id) : about?.lane;
  const isAlarm = type === 'overdue' || type === 'undelivered';
  await sql`
    insert into ucri2.events (conversation_id, message_ref, lane, is_alarm, body)
    values (${conversation?.id}, ${about?.ref}, ${lane}, ${isAlarm}, ${JSON.stringify(body)})
    returning pg_notify(${channelOf(sql.schema)}, 'events')`;
}

/** Events whose turn it is, the most pressing first. Another instance may be handling some of them. */
export async function dueEvents(sql: Sql, except: string[], limit: number): Promise<DueEvent[]> {
  const rows = await sql.plannedAnew<{ id: IdColumn; is_alarm: boolean; attempts: number }>`
    select id, is_alarm, attempts from ucri2.events e
    where due_at <= now() and id <> all(${except}::bigint[])
      and (is_alarm or not exists (select from ucri2.events where lane = e.lane and id < e.id))
    order by attempts > 0, is_alarm desc, due_at
    limit ${limit}`;
  return rows.map((row) => ({ id: String(row.id), isAlarm: row.is_alarm, attempts: row.attempts }));
}

/** Deletes the event, unless another instance is handling it or has just done so. A rollback brings it back. */
export async function takeEvent(sql: Sql, id: string): Promise<RoomEvent | undefined> {
  const [row] = await sql<{ at: TimeColumn; body: string }>`
    delete from ucri2.events
    where id = (select id from ucri2.events where id = ${id} and due_at <= now() for update skip locked)
    returning at, body`;
  return row && { id, at: timeOf(row.at), ...JSON.parse(row.body) };
}

/** Fails if the transaction has been aborted, and gives false if it has been rolled back. */
export async function isTaken(sql: Sql, id: string): Promise<boolean> {
  return (await sql`select id from ucri2.events where id = ${id}`).length === 0;
}

export async function postponeEvent(sql: Sql, id: string, milliseconds: number): Promise<void> {
  await sql`
    update ucri2.events
    set attempts = attempts + 1, due_at = clock_timestamp() + ${milliseconds} * interval '1 millisecond'
    where id = ${id}`;
}
