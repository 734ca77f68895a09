import type { Issue } from '@ucri2/common';
import type { NewDeadLetter } from '../decide/ledger.js';
import { timeOf } from '../decide/model.js';
import { hashOf } from '../hash.js';
import type { Page, StoredDeadLetter } from '../types.js';
import { addEvent } from './events.js';
import { fragment, millisecondsOf, type Sql } from './sql.js';

interface Row {
  id: string;
  at: number;
  envelope: string;
  issues: string;
}

// Far beyond what `read` takes, and far below what overflows the stack of `JSON.stringify`.
const MAX_DEPTH = 256;
const SELECT = fragment`
  select d.id::text, ${millisecondsOf(fragment`at`)} as at, envelope, issues from ucri2.dead_letters d`;

function fromRow({ id, at, envelope, issues }: Row): StoredDeadLetter {
  return { id, at: timeOf(at), envelope: JSON.parse(envelope), issues: JSON.parse(issues) };
}

function cutOffDeepNesting(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) return '[nested too deeply to store]';
  if (Array.isArray(value)) return value.map((item) => cutOffDeepNesting(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, cutOffDeepNesting(member, depth + 1)]),
  );
}

/** Stores a dead letter and raises its event. The same content again, while the first still waits, adds nothing. */
export async function recordDeadLetter(sql: Sql, letter: NewDeadLetter): Promise<void> {
  const { issues, conversation, readable } = letter;
  const envelope = cutOffDeepNesting(letter.envelope, 0) as object;
  const hash = hashOf({
    ...envelope,
    messageId: undefined,
    sequenceId: undefined,
    sentDate: undefined,
    timeout: undefined,
  });
  const [row] = await sql<Pick<Row, 'id'>>`
    insert into ucri2.dead_letters (hash, envelope, issues, conversation_id)
    values (${hash}, ${JSON.stringify(envelope)}, ${JSON.stringify(issues)}, ${conversation?.id})
    on conflict do nothing
    returning id::text`;
  if (!row) return;
  await addEvent(sql, {
    type: 'dead-letter',
    ...(conversation && { conversation }),
    deadLetterId: row.id,
    issues,
    ...readable,
  });
}

export async function deadLetterById(sql: Sql, id: string): Promise<StoredDeadLetter | undefined> {
  return (await sql<Row>`${SELECT} where d.id = ${id}`).map(fromRow)[0];
}

export async function listDeadLetters(sql: Sql, { before, limit }: Page): Promise<StoredDeadLetter[]> {
  const rows = await sql.plannedAnew<Row>`
    ${SELECT} where ${before}::bigint is null or d.id < ${before} order by d.id desc limit ${limit}`;
  return rows.map(fromRow);
}

export function updateIssues(sql: Sql, id: string, issues: Issue[]): Promise<void> {
  return sql.execute`update ucri2.dead_letters set issues = ${JSON.stringify(issues)} where id = ${id}`;
}

/** Gives whether the letter was still there. */
export async function deleteDeadLetter(sql: Sql, id: string): Promise<boolean> {
  return (await sql`delete from ucri2.dead_letters where id = ${id} returning id`).length > 0;
}
