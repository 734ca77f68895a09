import { contentHash, type Letter, timeOf } from '../decide/model.js';
import type { Delivery, HistoryEntry } from '../types.js';
import { fragment, millisecondsOf, type Sql } from './sql.js';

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
