import type { Payload } from '@ucri2/common';
import { fragment, millisecondsOf, type Sql } from './sql.js';

/** An attempt to send an own message. */
export interface Attempt {
  ref: string;
  round: number;
  /** Counts from 1 in each round. */
  number: number;
  messageId: string;
  peer: string;
  lane: string;
  payload: Payload;
  /** For an opening: the milliseconds until its `answerBy`. */
  remainingMs: number | undefined;
}

interface Row {
  id: string;
  round: number;
  attempts: number;
  message_id: string;
  peer: string;
  lane: string;
  app_id: string;
  app_version: string;
  schema_id: string;
  message: string;
  remaining_ms?: number;
}

/** For an opening in `ucri2.messages m`: the time after which no attempt starts. */
export const SEND_BY = fragment`(select answer_by from ucri2.conversations where id = m.conversation_id and m.is_opening)`;

// The broker's status 504 is due at the envelope's timeout, and needs a moment to arrive.
const STATUS_GRACE_SECONDS = 10;

/**
 * Picks messages that are due and first in their lane. Each attempt counts as a copy from the start,
 * since the process may be killed before it learns the outcome.
 */
export async function beginAttempts(
  sql: Sql,
  busy: { lanes: string[]; peers: string[] },
  limit: number,
): Promise<Attempt[]> {
  const rows = await sql.plannedAnew<Row>`
    update ucri2.messages m set attempts = attempts + 1, copies = copies + 1, sent_at = clock_timestamp()
    where id = any(array(
      select id from ucri2.messages m
      where due_at <= now() and lane <> all(${busy.lanes}::text[]) and peer <> all(${busy.peers}::text[])
        and coalesce(${SEND_BY} > clock_timestamp(), true)
        and not exists (select from ucri2.messages where lane = m.lane and due_at is not null and id < m.id)
      order by due_at, id limit ${limit}
      for no key update skip locked))
    returning id::text, round, attempts, message_id, peer, lane, app_id, app_version, schema_id, message,
      ${millisecondsOf(fragment`${SEND_BY} - clock_timestamp()`)} as remaining_ms`;
  return rows
    .sort((a, b) => Number(a.id) - Number(b.id))
    .map((row) => ({
      ref: row.id,
      round: row.round,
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
      remainingMs: row.remaining_ms,
    }));
}

/**
 * The broker has taken the message. Its status may have come already, and then that stands. So does the deadline
 * of an earlier call: an instance that was frozen may record its attempt after its successor has made another.
 */
export function markSent(
  sql: Sql,
  { ref, round }: Attempt,
  { sentAt, timeout }: { sentAt: number; timeout: number },
): Promise<void> {
  return sql.execute`
    update ucri2.messages set due_at = null, sent_at = to_timestamp(${sentAt / 1000}),
      delivery = case delivery when 'queued' then 'sent' else delivery end,
      confirm_by = case delivery when 'sent' then confirm_by when 'queued'
        then clock_timestamp() + ${timeout + STATUS_GRACE_SECONDS} * interval '1 second' end
    where id = ${ref} and round = ${round}`;
}

export function postponeAttempt(
  sql: Sql,
  { ref, round }: Attempt,
  milliseconds: number,
  mayHaveArrived: boolean,
): Promise<void> {
  return sql.execute`
    update ucri2.messages set copies = greatest(copies - ${mayHaveArrived ? 0 : 1}, 0),
      due_at = case when due_at is not null and round = ${round}
        then clock_timestamp() + ${milliseconds} * interval '1 millisecond' else due_at end
    where id = ${ref}`;
}

/** The content of the openings that wait in a lane, by their `ref`. */
export async function queuedOpenings(sql: Sql, lane: string): Promise<Map<string, object>> {
  const rows = await sql<Pick<Row, 'id' | 'message'>>`
    select id::text, message from ucri2.messages where lane = ${lane} and due_at is not null and is_opening`;
  return new Map(rows.map(({ id, message }) => [id, JSON.parse(message)]));
}

export async function isStillQueued(sql: Sql, { ref }: Attempt): Promise<boolean> {
  return (await sql`select id from ucri2.messages where id = ${ref} and due_at is not null`).length > 0;
}
