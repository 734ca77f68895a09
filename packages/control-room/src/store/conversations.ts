import type { Role } from '@ucri2/common';
import {
  type AnyConversation,
  type Parties,
  publicForm,
  type Settled,
  type Tracked,
} from '../decide/model.js';
import { hashOf } from '../hash.js';
import type { ConversationFilter, Delivery } from '../types.js';
import { storedNote } from './alarm-causes.js';
import { nameOf } from './peers.js';
import { type Fragment, fragment, json, millisecondsOf, type Sql } from './sql.js';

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

/** A reply's id, with the parties of the conversation that it would answer. */
export interface ReplyName extends Parties {
  replyId: string;
}

/** Selects a `ConversationRow` from `ucri2.conversations c`. */
export const CONVERSATION_COLUMNS = fragment`
  c.id::text, role, peer, app_id, app_version, lane, subject, is_incident, hands_over, ids, opening, warnings, state,
  ${nameOf(fragment`c.peer`)} as peer_name, is_answered, has_ended, handed_back_by::text, changed_by::text, repeat_stamp,
  settled_as, ${millisecondsOf(fragment`settled_at`)} as settled_at, settled_note, has_overruled, was_withdrawn, is_cooperative,
  ${millisecondsOf(fragment`opened_at`)} as opened_at, ${millisecondsOf(fragment`needed_until`)} as needed_until,
  ${millisecondsOf(fragment`answer_by`)} as answer_by, ${millisecondsOf(fragment`expires_at`)} as expires_at,
  ${millisecondsOf(fragment`peer_sent_at`)} as peer_sent_at`;

/** The same as `hasLapsed` among the rules. It is null for a conversation that is gone. */
export function hasLapsed(id: Fragment): Fragment {
  return fragment`(
    select coalesce(settled_as = 'withdrawn', (
      select bool_and(delivery = 'failed') from ucri2.messages where conversation_id = offer.id and is_opening))
    from ucri2.conversations offer where offer.id = ${id})`;
}

/** The same as `isRunning` among the rules, for `ucri2.conversations c`. */
const IS_RUNNING = fragment`(not has_ended and settled_as is distinct from 'withdrawn'
  and (handed_back_by is null or ${hasLapsed(fragment`c.handed_back_by`)} is true))`;

export type PublicRow = ConversationRow & { delivery?: Delivery };

export const SELECT_PUBLIC = fragment`
  select ${CONVERSATION_COLUMNS},
    (select delivery from ucri2.messages where conversation_id = c.id and is_opening order by id desc limit 1)
  from ucri2.conversations c`;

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

export function toRow(tracked: Tracked): ConversationRow {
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

export function toPublic(row: PublicRow): AnyConversation {
  return publicForm(fromRow(row), row.delivery);
}

export function replyKey({ role, peer, appId }: Parties, replyId: string): string {
  return hashOf(role, peer, appId, replyId);
}

export async function conversationById(sql: Sql, id: string): Promise<AnyConversation | undefined> {
  return (await sql<ConversationRow>`${SELECT_PUBLIC} where c.id = ${id}`).map(toPublic)[0];
}

export async function listConversations(sql: Sql, filter: ConversationFilter): Promise<AnyConversation[]> {
  const { sharedIncidentId, role, awaitingAnswer, running, peer, appId, before, limit } = filter;
  const rows = await sql.plannedAnew<ConversationRow>`
    ${SELECT_PUBLIC}
    where (${sharedIncidentId}::text is null or (subject = lower(${sharedIncidentId}) and is_incident))
      and (${role}::text is null or role = ${role})
      and (${awaitingAnswer}::boolean is null or (not is_answered and settled_as is null) = ${awaitingAnswer})
      and (${running}::boolean is null or ${IS_RUNNING} = ${running})
      and (${peer}::text is null or peer = ${peer})
      and (${appId}::text is null or app_id = ${appId})
      and (${before}::bigint is null or c.id < ${before})
    order by c.id desc
    limit ${limit}`;
  return rows.map(toPublic);
}

/** For each reply, the newest conversation that it names, if any. One in the reply's own wire version comes first. */
export function newestNamedBy(sql: Sql, names: ReplyName[]): Promise<{ id?: string; subject?: string }[]> {
  const wanted = names.map((name, place) => ({
    place,
    key: replyKey(name, name.replyId),
    version: name.appVersion,
  }));
  return sql`
    select newest.* from json_to_recordset(${json(wanted)}) as wanted (place integer, key text, version text)
    left join lateral (
      select c.id::text, subject from ucri2.reply_keys k join ucri2.conversations c on c.id = conversation_id
      where k.key = wanted.key order by app_version = wanted.version desc, c.id desc limit 1
    ) as newest on true
    order by place`;
}

/** The subjects of the conversations in which these parties use one of the ids. */
export async function subjectsUsing(sql: Sql, parties: Parties, ids: string[]): Promise<string[]> {
  const rows = await sql<{ subject: string }>`
    select distinct subject from ucri2.reply_keys join ucri2.conversations on id = conversation_id
    where key = any(${ids.map((id) => replyKey(parties, id))}::text[])`;
  return rows.map(({ subject }) => subject);
}
