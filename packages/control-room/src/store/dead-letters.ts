import type { Issue } from '@ucri2/common';
import type { Page, StoredDeadLetter } from '../types.js';
import { type IdColumn, type Sql, type TimeColumn, timeOf } from './sql.js';

interface Row {
  id: IdColumn;
  at: TimeColumn;
  envelope: string;
  issues: string;
}

function fromRow({ id, at, envelope, issues }: Row): StoredDeadLetter {
  return { id: String(id), at: timeOf(at), envelope: JSON.parse(envelope), issues: JSON.parse(issues) };
}

/** Gives the new letter's id, or nothing if one with this hash waits already. */
export async function insertDeadLetter(
  sql: Sql,
  letter: { hash: string; envelope: string; issues: Issue[]; conversationId: string | undefined },
): Promise<string | undefined> {
  const [row] = await sql<Pick<Row, 'id'>>`
    insert into ucri2.dead_letters (hash, envelope, issues, conversation_id)
    values (${letter.hash}, ${letter.envelope}, ${JSON.stringify(letter.issues)}, ${letter.conversationId})
    on conflict do nothing
    returning id`;
  return row?.id.toString();
}

export async function deadLetterById(sql: Sql, id: string): Promise<StoredDeadLetter | undefined> {
  return (await sql<Row>`select * from ucri2.dead_letters where id = ${id}`).map(fromRow)[0];
}

export async function listDeadLetters(sql: Sql, { before, limit }: Page): Promise<StoredDeadLetter[]> {
  const rows = await sql.plannedAnew<Row>`
    select * from ucri2.dead_letters where ${before}::bigint is null or id < ${before}
    order by id desc limit ${limit}`;
  return rows.map(fromRow);
}

export async function updateIssues(sql: Sql, id: string, issues: Issue[]): Promise<void> {
  await sql`update ucri2.dead_letters set issues = ${JSON.stringify(issues)} where id = ${id}`;
}

/** Gives whether the letter was still there. */
export async function deleteDeadLetter(sql: Sql, id: string): Promise<boolean> {
  return (await sql`delete from ucri2.dead_letters where id = ${id} returning id`).length > 0;
}
