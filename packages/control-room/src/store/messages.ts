import { contentHash, type Letter, type OwnText, timeOf } from '../decide/model.js';
import type { Delivery, HistoryEntry } from '../types.js';
import { nameOf } from './peers.js';
import { type Fragment, fragment, millisecondsOf, PLACEHOLDER_ID, type Sql } from './sql.js';

interface Row {
  direction: 'in' | 'out';
  message_id: string;
  schema_id: string;
  message: string;
  warnings: string;
  at: number;
  delivery?: Delivery;
  code?: number;
}

export async function historyOf(sql: Sql, conversationId: string): Promise<HistoryEntry[]> {
  const rows = await sql<Row>`
    select direction, message_id, schema_id, message, warnings, ${millisecondsOf(fragment`at`)} as at, delivery, code
    from ucri2.messages where conversation_id = ${conversationId} order by id`;
  return rows.map((row) => ({
    messageId: row.message_id,
    direction: row.direction,
    schemaId: row.schema_id,
    message: JSON.parse(row.message),
    at: timeOf(row.at),
    warnings: JSON.parse(row.warnings),
    ...(row.delivery && { delivery: row.delivery }),
    ...(row.code !== undefined && { code: row.code }),
  }));
}

export async function hasBeenSeen(sql: Sql, letter: Letter): Promise<boolean> {
  return (await sql`select hash from ucri2.seen where hash = ${contentHash(letter)} limit 1`).length > 0;
}

export type TextRow = Omit<OwnText, 'message'> & { ref: string; message: string };

/** Selects the `TextRow` of an own message without a conversation. */
export function ownText(messageId: Fragment): Fragment {
  return fragment`
    select id::text as ref, peer, ${nameOf(fragment`m.peer`)} as "peerName", app_id as "appId",
      app_version as "appVersion", schema_id as "schemaId", message,
      array(
        select id::text from ucri2.conversations c
        where subject = m.incident_id and m.incident_id !~ ${PLACEHOLDER_ID} and peer = m.peer and is_incident
        order by c.id desc) as "conversationIds"
    from ucri2.messages m where direction = 'out' and message_id = ${messageId} and conversation_id is null`;
}

export function toOwnText({ ref: _, peerName, message, ...names }: TextRow): OwnText {
  return { ...names, ...(peerName && { peerName }), message: JSON.parse(message) };
}
