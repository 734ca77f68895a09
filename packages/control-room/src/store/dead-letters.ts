import { isOid } from '@ucri2/client/internal';
import type { Issue } from '@ucri2/common';
import type { NewDeadLetter } from '../decide/ledger.js';
import { ownerOf, timeOf } from '../decide/model.js';
import { hashOf } from '../hash.js';
import type { Page, StoredDeadLetter } from '../types.js';
import { address } from './alarm-causes.js';
import { addAlarmEvent } from './events.js';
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

/** Whom to call. The name on an envelope may be false, and a call is the way to find that out. */
function senderOf({ source }: { source?: unknown }): string | undefined {
  return isOid(source) ? source : undefined;
}

/** All that `erase` would find as an id in this text, and nothing else of it. */
function idsIn(text: string): string {
  const digits = text.toLowerCase().replaceAll('-', '');
  return [...new Set(digits.match(/[0-9a-f]{32,}/g))].join(' ');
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
  const text = JSON.stringify(envelope);
  const [row] = await sql<Pick<Row, 'id'>>`
    insert into ucri2.dead_letters (hash, envelope, issues, conversation_id)
    values (${hash}, ${text}, ${JSON.stringify(issues)}, ${conversation?.id})
    on conflict do nothing
    returning id::text`;
  if (!row) return;
  const ids = { conversationId: conversation?.id, deadLetterId: row.id };
  await addAlarmEvent(
    sql,
    { type: 'dead-letter', ...(conversation && { conversation }), deadLetterId: row.id, issues, ...readable },
    {
      ...{ alarm: 'dead-letter', owner: ownerOf(ids), ...ids },
      peer: conversation?.peer ?? senderOf(envelope),
      mentionedIds: conversation ? undefined : idsIn(text),
    },
  );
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

export function deleteDeadLetter(sql: Sql, id: string): Promise<void> {
  return sql.execute`delete from ucri2.dead_letters where id = ${id}`;
}

/** Gives whether the letter was still there. */
export async function dismissDeadLetter(sql: Sql, id: string): Promise<boolean> {
  const [gone] = await sql<{ conversationId?: string }>`
    delete from ucri2.dead_letters where id = ${id} returning conversation_id::text as "conversationId"`;
  if (gone) await address(sql, ownerOf({ ...gone, deadLetterId: id }), fragment`dead_letter_id = ${id}`);
  return gone !== undefined;
}
