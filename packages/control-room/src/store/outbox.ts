import type { Payload } from '@ucri2/common';
import type { Delivery } from '../types.js';
import { channelOf, type IdColumn, type Sql } from './sql.js';

// Whoever changes both locks the message first and its outbox entry second.

/** An own message. */
export interface Outgoing {
  ref: string;
  messageId: string;
  conversationId: string | undefined;
  peer: string;
  lane: string;
  isOpening: boolean;
  delivery: Delivery;
  /** Whether it is an opening whose `answerBy` has passed. */
  isLate: boolean;
}

/** An attempt to send one. */
export interface Attempt {
  entryId: string;
  /** Counts from 1. */
  number: number;
  messageId: string;
  peer: string;
  lane: string;
  payload: Payload;
  /** For an opening: the milliseconds until its `answerBy`. */
  remainingMs: number | undefined;
}

interface Row {
  id: IdColumn;
  message_id: string;
  conversation_id: IdColumn | null;
  peer: string;
  lane: string;
  is_opening: boolean;
  delivery: Delivery;
  is_late: boolean | null;
}

interface AttemptRow extends Pick<Row, 'id' | 'message_id' | 'peer' | 'lane'> {
  attempts: number;
  app_id: string;
  app_version: string;
  schema_id: string;
  message: string;
  remaining_ms: number | null;
}

function fromRow(row: Row): Outgoing {
  return {
    ref: String(row.id),
    messageId: row.message_id,
    conversationId: row.conversation_id?.toString(),
    peer: row.peer,
    lane: row.lane,
    isOpening: row.is_opening,
    delivery: row.delivery,
    isLate: row.is_late === true,
  };
}

export async function enqueue(sql: Sql, messageRef: string, doubts: number): Promise<void> {
  await sql`
    insert into ucri2.outbox (message_ref, peer, lane, send_by, doubts)
    select id, peer, lane, send_by, ${doubts} from ucri2.messages where id = ${messageRef}
    returning pg_notify(${channelOf(sql.schema)}, 'outbox')`;
}

/** Removes a message's entry. Gives its doubts, or nothing if it was not waiting. */
export async function dequeue(sql: Sql, messageRef: string): Promise<number | undefined> {
  const [row] = await sql<{ doubts: number }>`
    delete from ucri2.outbox where message_ref = ${messageRef} returning doubts`;
  return row?.doubts;
}

/** Removes one particular entry, and gives its doubts. A message that has been queued anew has another. */
export async function removeEntry(sql: Sql, entryId: string): Promise<number | undefined> {
  const [row] = await sql<{
    doubts: number;
  }>`delete from ucri2.outbox where id = ${entryId} returning doubts`;
  return row?.doubts;
}

export async function lockOutgoing(sql: Sql, messageId: string): Promise<Outgoing | undefined> {
  const rows = await sql<Row>`
    select id, message_id, conversation_id, peer, lane, is_opening, delivery, send_by <= clock_timestamp() as is_late
    from ucri2.messages where message_id = ${messageId} and direction = 'out'
    for no key update`;
  return rows.map(fromRow)[0];
}

/** The own messages of a conversation, oldest first. */
export async function lockOutgoingOf(sql: Sql, conversationId: string): Promise<Outgoing[]> {
  const rows = await sql<Row>`
    select id, message_id, conversation_id, peer, lane, is_opening, delivery, send_by <= clock_timestamp() as is_late
    from ucri2.messages where conversation_id = ${conversationId} and direction = 'out'
    order by id
    for no key update`;
  return rows.map(fromRow);
}

/** Openings that still wait to be sent although their `answerBy` has passed. */
export async function lockLate(sql: Sql, limit: number): Promise<Outgoing[]> {
  const rows = await sql<Row>`
    select id, message_id, conversation_id, peer, lane, is_opening, delivery, true as is_late
    from ucri2.messages where id in (select message_ref from ucri2.outbox where send_by <= now())
    order by id limit ${limit}
    for no key update skip locked`;
  return rows.map(fromRow);
}

/** Gives the openings that still wait their conversation's new `answerBy`. */
export async function moveSendBy(sql: Sql, conversationId: string): Promise<void> {
  await sql`
    update ucri2.outbox set send_by = (select answer_by from ucri2.conversations where id = ${conversationId})
    where message_ref in (select id from ucri2.messages where conversation_id = ${conversationId})`;
}

export async function setDelivery(sql: Sql, messageRef: string, delivery: Delivery): Promise<void> {
  await sql`update ucri2.messages set delivery = ${delivery} where id = ${messageRef}`;
}

/**
 * The usual end of an attempt, in one statement that waits for no lock: a queued message has been sent.
 * In any other case it changes nothing, and gives false.
 */
export async function markSentIfQueued(sql: Sql, { entryId, messageId }: Attempt): Promise<boolean> {
  const rows = await sql`
    with message as (
      select id from ucri2.messages where message_id = ${messageId} and direction = 'out' and delivery = 'queued'
      for no key update skip locked
    ), removed as (
      delete from ucri2.outbox where id = (
        select id from ucri2.outbox where id = ${entryId} and message_ref = (select id from message)
        for update skip locked)
      returning message_ref
    )
    update ucri2.messages set delivery = 'sent' where id = (select message_ref from removed)
    returning id`;
  return rows.length > 0;
}

/** Likewise the usual delivery status: a sent message has arrived. */
export async function markDeliveredIfSent(sql: Sql, messageId: string, peer: string): Promise<boolean> {
  const rows = await sql`
    update ucri2.messages set delivery = 'delivered' where id = (
      select id from ucri2.messages
      where message_id = ${messageId} and direction = 'out' and peer = ${peer} and delivery = 'sent'
      for no key update skip locked)
    returning id`;
  return rows.length > 0;
}

/**
 * Picks messages that are due and first in their lane. Each attempt counts as a doubt from the start,
 * since the process may be killed before it learns the outcome.
 */
export async function beginAttempts(
  sql: Sql,
  busy: { lanes: string[]; peers: string[] },
  limit: number,
): Promise<Attempt[]> {
  const rows = await sql.plannedAnew<AttemptRow>`
    with picked as (
      select id from ucri2.outbox entry
      where due_at <= now() and (send_by is null or send_by > clock_timestamp())
        and lane <> all(${busy.lanes}::text[]) and peer <> all(${busy.peers}::text[])
        and not exists (select from ucri2.outbox where lane = entry.lane and message_ref < entry.message_ref)
      order by due_at limit ${limit}
      for update skip locked
    )
    update ucri2.outbox entry set attempts = attempts + 1, doubts = doubts + 1
    from ucri2.messages m
    where entry.id in (select id from picked) and m.id = entry.message_ref
    returning entry.id, attempts, message_id, m.peer, m.lane, app_id, app_version, schema_id, message,
      (extract(epoch from entry.send_by - clock_timestamp()) * 1000)::float8 as remaining_ms`;
  return rows.map((row) => ({
    entryId: String(row.id),
    number: row.attempts,
    messageId: row.message_id,
    peer: row.peer,
    lane: row.lane,
    payload: {
      appId: row.app_id,
      appVersion: row.app_version,
      schemaId: row.schema_id,
      contentType: 'application/json',
      data: row.message,
    },
    remainingMs: row.remaining_ms ?? undefined,
  }));
}

export async function postponeAttempt(
  sql: Sql,
  entryId: string,
  milliseconds: number,
  mayHaveArrived: boolean,
): Promise<void> {
  await sql`
    update ucri2.outbox
    set due_at = clock_timestamp() + ${milliseconds} * interval '1 millisecond', doubts = doubts - ${mayHaveArrived ? 0 : 1}
    where id = ${entryId}`;
}
