import type { Issue } from '@ucri2/common';
import type { Delivery, HistoryEntry } from '../types.js';
import { channelOf, hashOf, type IdColumn, type Sql, type TimeColumn, timeOf } from './sql.js';

/** A message between this room and a peer, in either direction. */
export interface Letter {
  direction: 'in' | 'out';
  messageId: string;
  peer: string;
  appId: string;
  appVersion: string;
  schemaId: string;
  message: object;
  warnings: Issue[];
}

/** Where a message belongs. */
export interface Filing {
  conversationId?: string | undefined;
  isOpening?: boolean;
  /** For an own message: the lane in which it is sent. */
  lane?: string;
  /** For a reply that has come too early: its envelope, in case it becomes a dead letter after all. */
  earlyEnvelope?: string | undefined;
}

/** What is known of a message with the same peer, kind and content. */
export interface Sighting {
  /** Whether it has come under this very `messageId` too. */
  hasSameId: boolean;
  /** Both are missing once the message has been purged. */
  messageRef: string | undefined;
  conversationId: string | undefined;
}

export interface EarlyReply {
  ref: string;
  schemaId: string;
  message: object;
  warnings: Issue[];
  envelope: string;
}

interface Row {
  id: IdColumn;
  direction: 'in' | 'out';
  message_id: string;
  schema_id: string;
  message: string;
  warnings: string;
  at: TimeColumn;
  early_envelope: string;
  delivery: Delivery | null;
}

function contentHash({ direction, peer, appId, appVersion, schemaId, message }: Letter): string {
  return hashOf(direction, peer, appId, appVersion, schemaId, message);
}

/**
 * Stores a message and its hash, and gives its row's id.
 * An own message also enters the outbox, and an own opening must be sent by its `answerBy`.
 */
export async function insertMessage(sql: Sql, letter: Letter, filing: Filing): Promise<string> {
  const { direction, messageId, peer, appId, appVersion, schemaId, message, warnings } = letter;
  const { conversationId, isOpening = false, lane, earlyEnvelope } = filing;
  const [row] = await sql<{ message_ref: IdColumn }>`
    with added as (
      insert into ucri2.messages (
        conversation_id, direction, is_opening, message_id, peer, app_id, app_version, schema_id,
        message, warnings, early_envelope, lane, delivery, send_by)
      values (
        ${conversationId}, ${direction}, ${isOpening}, ${messageId}, ${peer}, ${appId}, ${appVersion}, ${schemaId},
        ${JSON.stringify(message)}, ${JSON.stringify(warnings)}, ${earlyEnvelope}, ${lane},
        ${direction === 'out' ? 'queued' : undefined},
        (select answer_by from ucri2.conversations where id = ${conversationId} and ${isOpening}))
      returning id, direction, message_id, peer, lane, send_by
    ), queued as (
      insert into ucri2.outbox (message_ref, peer, lane, send_by)
      select id, peer, lane, send_by from added where direction = 'out'
      returning pg_notify(${channelOf(sql.schema)}, 'outbox')
    )
    insert into ucri2.seen (hash, message_id, message_ref)
    select ${contentHash(letter)}, message_id, id from added
    returning message_ref`;
  return String(row?.message_ref);
}

export async function sightingOf(sql: Sql, letter: Letter): Promise<Sighting | undefined> {
  const [row] = await sql<{ has_same_id: boolean; id: IdColumn | null; conversation_id: IdColumn | null }>`
    select seen.message_id = ${letter.messageId} as has_same_id, id, conversation_id
    from ucri2.seen left join ucri2.messages on id = message_ref
    where hash = ${contentHash(letter)}
    order by has_same_id desc
    limit 1`;
  return (
    row && {
      hasSameId: row.has_same_id,
      messageRef: row.id?.toString(),
      conversationId: row.conversation_id?.toString(),
    }
  );
}

/** Notes that a letter repeats a stored message. Gives false if that was known already. */
export async function noteRepeat(sql: Sql, letter: Letter, messageRef: string | undefined): Promise<boolean> {
  const rows = await sql`
    insert into ucri2.seen (hash, message_id, message_ref)
    values (${contentHash(letter)}, ${letter.messageId}, ${messageRef})
    on conflict do nothing
    returning hash`;
  return rows.length > 0;
}

/** The row of the newest form of a conversation's opening. */
export async function openingRef(sql: Sql, conversationId: string): Promise<string> {
  const [row] = await sql<{ id: IdColumn }>`
    select max(id) as id from ucri2.messages where conversation_id = ${conversationId} and is_opening`;
  return String(row?.id);
}

export async function historyOf(sql: Sql, conversationId: string): Promise<HistoryEntry[]> {
  const rows =
    await sql<Row>`select * from ucri2.messages where conversation_id = ${conversationId} order by id`;
  return rows.map((row) => ({
    messageId: row.message_id,
    direction: row.direction,
    schemaId: row.schema_id,
    message: JSON.parse(row.message),
    at: timeOf(row.at),
    warnings: JSON.parse(row.warnings),
    ...(row.delivery && { delivery: row.delivery }),
  }));
}

/** Gives the replies that have waited for an answer, oldest first. They wait no longer. */
export async function takeEarlyReplies(sql: Sql, conversationId: string): Promise<EarlyReply[]> {
  const rows = await sql<Row>`
    with early as (
      select * from ucri2.messages where conversation_id = ${conversationId} and early_envelope is not null
    ), cleared as (
      update ucri2.messages set early_envelope = null where id in (select id from early)
    )
    select * from early order by id`;
  return rows.map((row) => ({
    ref: String(row.id),
    schemaId: row.schema_id,
    message: JSON.parse(row.message),
    warnings: JSON.parse(row.warnings),
    envelope: row.early_envelope,
  }));
}

/** Lets a message count as new when it comes again. */
export async function forgetSightings(sql: Sql, messageRef: string): Promise<void> {
  await sql`delete from ucri2.seen where message_ref = ${messageRef}`;
}
