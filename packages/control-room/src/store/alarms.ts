import { timeOf } from '../decide/model.js';
import type { Alarm, AlarmFilter, Delivery, StoredAlarm } from '../types.js';
import { HAS_STANDING_CAUSE, lockEntryOf, STANDS, storedNote } from './alarm-causes.js';
import { type PublicRow, SELECT_PUBLIC, toPublic } from './conversations.js';
import { nameOf } from './peers.js';
import { type Fragment, fragment, millisecondsOf, type Sql } from './sql.js';

interface Row {
  id: string;
  raised_at: number;
  resolved_at?: number;
  note?: string;
  peer?: string;
  peer_name?: string;
  alarms: Alarm[];
  status: StoredAlarm['status'];
  conversation?: PublicRow;
  undelivered?: { messageId: string; delivery: Delivery; code?: number };
  own_text?: { appId: string; appVersion: string; schemaId: string; message: string };
  letter?: { id: string; issues?: string };
}

function objectOf(query: Fragment): Fragment {
  return fragment`(select to_json(found) from (${query}) as found)`;
}

// Of several messages or letters, the dispatcher needs one that is still a problem.
const MOST_PRESSING = fragment`order by ${STANDS} desc, k.id desc limit 1`;

const SELECT = fragment`
  select a.id::text, note, peer, ${nameOf(fragment`a.peer`)} as peer_name,
    ${millisecondsOf(fragment`raised_at`)} as raised_at, ${millisecondsOf(fragment`resolved_at`)} as resolved_at,
    array(select alarm from ucri2.alarm_causes where alarm_id = a.id group by alarm order by min(id)) as alarms,
    case when resolved_at is not null then 'resolved' when ${HAS_STANDING_CAUSE} then 'open' else 'cleared' end as status,
    ${objectOf(fragment`${SELECT_PUBLIC} where c.id = a.conversation_id`)} as conversation,
    ${objectOf(fragment`
      select message_id as "messageId", delivery, code from ucri2.alarm_causes k join ucri2.messages m on m.id = k.message_ref
      where alarm_id = a.id ${MOST_PRESSING}`)} as undelivered,
    ${objectOf(fragment`
      select app_id as "appId", app_version as "appVersion", schema_id as "schemaId", message
      from ucri2.messages where id = a.message_ref`)} as own_text,
    ${objectOf(fragment`
      select dead_letter_id::text as id, (select issues from ucri2.dead_letters where id = dead_letter_id)
      from ucri2.alarm_causes k where alarm_id = a.id and dead_letter_id is not null ${MOST_PRESSING}`)} as letter
  from ucri2.alarms a`;

const HAS_STATUS = {
  unresolved: fragment`resolved_at is null`,
  open: fragment`resolved_at is null and ${HAS_STANDING_CAUSE}`,
  cleared: fragment`resolved_at is null and not ${HAS_STANDING_CAUSE}`,
  resolved: fragment`resolved_at is not null`,
};

function fromRow(row: Row): StoredAlarm {
  const { id, alarms, status, peer, conversation, undelivered, own_text, letter, resolved_at, note } = row;
  return {
    ...{ id, raisedAt: timeOf(row.raised_at), alarms, status },
    ...(peer !== undefined && { peer }),
    ...(row.peer_name !== undefined && { peerName: row.peer_name }),
    ...(conversation && { conversation: toPublic(conversation) }),
    ...undelivered,
    ...(own_text && { ...own_text, message: JSON.parse(own_text.message) }),
    ...(letter && { deadLetterId: letter.id }),
    ...(letter?.issues !== undefined && { issues: JSON.parse(letter.issues) }),
    ...(resolved_at !== undefined && { resolvedAt: timeOf(resolved_at) }),
    ...(note !== undefined && { note: JSON.parse(note) }),
  };
}

export async function alarmById(sql: Sql, id: string): Promise<StoredAlarm | undefined> {
  return (await sql<Row>`${SELECT} where a.id = ${id}`).map(fromRow)[0];
}

export async function listAlarms(sql: Sql, filter: AlarmFilter): Promise<StoredAlarm[]> {
  const { status = 'unresolved', conversationId, before, limit } = filter;
  const rows = await sql.plannedAnew<Row>`
    ${SELECT}
    where ${HAS_STATUS[status]}
      and (${conversationId}::bigint is null or conversation_id = ${conversationId})
      and (${before}::bigint is null or a.id < ${before})
    order by a.id desc
    limit ${limit}`;
  return rows.map(fromRow);
}

/** Of two dispatchers who resolve at once, the first one's note stays. */
export async function resolveAlarm(
  sql: Sql,
  id: string,
  note: string | undefined,
): Promise<StoredAlarm | undefined> {
  const [entry] = await sql<{ owner: string }>`select owner from ucri2.alarms where id = ${id}`;
  if (!entry) return undefined;
  await lockEntryOf(sql, entry.owner);
  await sql.execute`
    update ucri2.alarms set resolved_at = clock_timestamp(), note = ${storedNote(note)}
    where id = ${id} and resolved_at is null`;
  return alarmById(sql, id);
}

export async function entryIdOf(sql: Sql, owner: string): Promise<string | undefined> {
  const [entry] = await sql<{ id: string }>`
    select id::text from ucri2.alarms where owner = ${owner} and resolved_at is null`;
  return entry?.id;
}
