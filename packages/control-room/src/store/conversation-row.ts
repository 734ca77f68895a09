import type { Role } from '@ucri2/common';
import type { Settled, Tracked } from '../decide/model.js';
import { storedNote } from './alarm-causes.js';
import { nameOf } from './peers.js';
import { type Fragment, fragment, json, millisecondsOf, withCommas } from './sql.js';

export interface ConversationRow {
  id: string;
  role: Role;
  peer: string;
  peer_name?: string;
  app_id: string;
  app_version: string;
  lane: string;
  subject: string;
  is_incident: boolean;
  hands_over?: string | undefined;
  is_cooperative: boolean;
  ids: string;
  opening: string;
  warnings: string;
  state: string;
  is_answered: boolean;
  has_ended: boolean;
  opened_at: number;
  needed_until?: number | undefined;
  answer_by?: number | undefined;
  expires_at?: number | undefined;
  handed_back_by?: string | undefined;
  changed_by?: string | undefined;
  peer_sent_at?: number | undefined;
  repeat_stamp?: string | undefined;
  settled_as?: Settled['outcome'] | undefined;
  settled_at?: number | undefined;
  settled_note?: string | undefined;
  has_overruled: boolean;
  was_withdrawn: boolean;
  first_ref?: string;
}

type Column = Exclude<keyof ConversationRow, 'peer_name' | 'first_ref'>;

/** The type of each column. A `time` crosses as milliseconds since 1970, and a `bigint` as text. */
const TYPES: Record<Column, 'bigint' | 'text' | 'boolean' | 'time'> = {
  id: 'bigint',
  role: 'text',
  peer: 'text',
  app_id: 'text',
  app_version: 'text',
  lane: 'text',
  subject: 'text',
  is_incident: 'boolean',
  hands_over: 'text',
  is_cooperative: 'boolean',
  ids: 'text',
  opening: 'text',
  warnings: 'text',
  state: 'text',
  is_answered: 'boolean',
  has_ended: 'boolean',
  opened_at: 'time',
  needed_until: 'time',
  answer_by: 'time',
  expires_at: 'time',
  handed_back_by: 'bigint',
  changed_by: 'bigint',
  peer_sent_at: 'time',
  repeat_stamp: 'text',
  settled_as: 'text',
  settled_at: 'time',
  settled_note: 'text',
  has_overruled: 'boolean',
  was_withdrawn: 'boolean',
};
const COLUMNS = Object.entries(TYPES);

function listOf(write: (name: string, type: string) => string, columns = COLUMNS): Fragment {
  return fragment([columns.map(([name, type]) => write(name, type)).join(', ')]);
}

function selected([name, type]: [string, string]): Fragment {
  const column = fragment([name]);
  if (type === 'time') return fragment`${millisecondsOf(column)} as ${column}`;
  return type === 'bigint' ? fragment`c.${column}::text` : column;
}

/** Selects a `ConversationRow` from `ucri2.conversations c`. */
export const CONVERSATION_COLUMNS = fragment`${withCommas(COLUMNS.map(selected))}, ${nameOf(fragment`c.peer`)} as peer_name`;

const NAMES = listOf((name) => name);
const VALUES = listOf((name, type) => (type === 'time' ? `to_timestamp(${name} / 1000)` : name));
const GIVEN = listOf((name, type) => `${name} ${type === 'time' ? 'float8' : type}`);
// To set `id` would be refused, and `opened_at` would lose its microseconds.
const UPDATES = listOf(
  (name) => `${name} = excluded.${name}`,
  COLUMNS.filter(([name]) => name !== 'id' && name !== 'opened_at'),
);

function settledIn({
  settled_as,
  settled_at,
  settled_note,
  has_overruled,
}: ConversationRow): Settled | undefined {
  const note = settled_note && JSON.parse(settled_note);
  return settled_as && { outcome: settled_as, at: settled_at as number, note, hasOverruled: has_overruled };
}

export function fromRow(row: ConversationRow): Tracked {
  return {
    id: row.id,
    role: row.role,
    peer: row.peer,
    peerName: row.peer_name,
    appId: row.app_id,
    appVersion: row.app_version,
    lane: row.lane,
    subject: row.subject,
    isIncident: row.is_incident,
    handsOver: row.hands_over,
    isCooperative: row.is_cooperative,
    ids: JSON.parse(row.ids),
    opening: JSON.parse(row.opening),
    warnings: JSON.parse(row.warnings),
    state: JSON.parse(row.state),
    isAnswered: row.is_answered,
    hasEnded: row.has_ended,
    openedAt: row.opened_at,
    neededUntil: row.needed_until,
    answerBy: row.answer_by,
    expiresAt: row.expires_at,
    handedBackBy: row.handed_back_by,
    changedBy: row.changed_by,
    peerSentAt: row.peer_sent_at,
    repeatStamp: row.repeat_stamp,
    settled: settledIn(row),
    wasWithdrawn: row.was_withdrawn,
    firstRef: row.first_ref,
  };
}

function toRow(tracked: Tracked): ConversationRow {
  return {
    id: tracked.id,
    role: tracked.role,
    peer: tracked.peer,
    app_id: tracked.appId,
    app_version: tracked.appVersion,
    lane: tracked.lane,
    subject: tracked.subject,
    is_incident: tracked.isIncident,
    hands_over: tracked.handsOver,
    is_cooperative: tracked.isCooperative,
    ids: JSON.stringify(tracked.ids),
    opening: JSON.stringify(tracked.opening),
    warnings: JSON.stringify(tracked.warnings),
    state: JSON.stringify(tracked.state),
    is_answered: tracked.isAnswered,
    has_ended: tracked.hasEnded,
    opened_at: tracked.openedAt,
    needed_until: tracked.neededUntil,
    answer_by: tracked.answerBy,
    expires_at: tracked.expiresAt,
    handed_back_by: tracked.handedBackBy,
    changed_by: tracked.changedBy,
    peer_sent_at: tracked.peerSentAt,
    repeat_stamp: tracked.repeatStamp,
    settled_as: tracked.settled?.outcome,
    settled_at: tracked.settled?.at,
    settled_note: storedNote(tracked.settled?.note),
    has_overruled: tracked.settled?.hasOverruled ?? false,
    was_withdrawn: tracked.wasWithdrawn,
  };
}

export function upsertConversations(conversations: Tracked[]): Fragment {
  return fragment`
    insert into ucri2.conversations (${NAMES}) overriding system value
    select ${VALUES} from json_to_recordset(${json(conversations.map(toRow))}) as given (${GIVEN})
    on conflict (id) do update set ${UPDATES}`;
}
