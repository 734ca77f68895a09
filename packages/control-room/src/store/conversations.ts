import type { FlowState, Issue, Role } from '@ucri2/common';
import type { ConversationFilter, ConversationOf, Delivery } from '../types.js';
import { hashOf, type IdColumn, type Sql, type TimeColumn, timeOf } from './sql.js';

export type AnyConversation = ConversationOf<string, string, object, FlowState>;

/** A conversation, with what only the room needs to know of it. */
export interface Stored {
  conversation: AnyConversation;
  subject: string;
  /** The ids by which replies name it. */
  ids: string[];
  isRunning: boolean;
  isHandedBack: boolean;
}

/** Who has conversations with whom, in which app. */
export type Parties = Pick<AnyConversation, 'role' | 'peer' | 'appId' | 'appVersion'>;

/** An opening message, with what is worked out from it. */
export interface OpeningColumns {
  opening: object;
  warnings: Issue[];
  /** In seconds, for an own opening. */
  answerWithin: number | undefined;
  /** In seconds since 1970, since a peer's timestamp may have a form that PostgreSQL refuses. */
  neededUntil: number | undefined;
}

/** A flow's state, with what is worked out from it. */
export interface StateColumns {
  state: FlowState;
  isAnswered: boolean;
  hasEnded: boolean;
}

/** What a conversation is about. */
export interface SubjectColumns {
  subject: string;
  isIncident: boolean;
  handsOver: string | undefined;
  ids: string[];
}

interface Row {
  id: IdColumn;
  role: Role;
  peer: string;
  app_id: string;
  app_version: string;
  subject: string;
  ids: string;
  opening: string;
  warnings: string;
  state: string;
  has_ended: boolean;
  is_handed_back: boolean;
  opened_at: TimeColumn;
  answer_by: TimeColumn | null;
  delivery?: Delivery | null;
}

function fromRow(row: Row): Stored {
  return {
    conversation: {
      id: String(row.id),
      role: row.role,
      peer: row.peer,
      appId: row.app_id,
      appVersion: row.app_version,
      opening: JSON.parse(row.opening),
      state: JSON.parse(row.state),
      warnings: JSON.parse(row.warnings),
      openedAt: timeOf(row.opened_at),
      ...(row.answer_by && { answerBy: timeOf(row.answer_by) }),
      ...(row.delivery && { delivery: row.delivery }),
    },
    subject: row.subject,
    ids: JSON.parse(row.ids),
    isRunning: !row.has_ended && !row.is_handed_back,
    isHandedBack: row.is_handed_back,
  };
}

function replyKey({ role, peer, appId }: Parties, id: string): string {
  return hashOf(role, peer, appId, id);
}

export async function insertConversation(
  sql: Sql,
  columns: Parties & SubjectColumns & OpeningColumns & StateColumns,
): Promise<AnyConversation> {
  const { role, peer, appId, appVersion, subject, isIncident, handsOver, ids } = columns;
  const { opening, warnings, answerWithin, neededUntil, state, isAnswered, hasEnded } = columns;
  const [row] = await sql<Row>`
    with added as (
      insert into ucri2.conversations (
        role, peer, app_id, app_version, subject, is_incident, hands_over, ids,
        opening, warnings, state, is_answered, has_ended, answer_by, needed_until)
      values (
        ${role}, ${peer}, ${appId}, ${appVersion}, ${subject}, ${isIncident}, ${handsOver}, ${JSON.stringify(ids)},
        ${JSON.stringify(opening)}, ${JSON.stringify(warnings)}, ${JSON.stringify(state)}, ${isAnswered}, ${hasEnded},
        clock_timestamp() + ${answerWithin} * interval '1 second', to_timestamp(${neededUntil}))
      returning *
    ), keys as (
      insert into ucri2.reply_keys
      select unnest(${ids.map((id) => replyKey(columns, id))}::text[]), id from added
    ), deadline as (
      insert into ucri2.deadlines
      select id, answer_by from added where answer_by is not null and not is_answered
    )
    select * from added`;
  return fromRow(row as Row).conversation;
}

export async function updateOpening(sql: Sql, id: string, columns: OpeningColumns): Promise<AnyConversation> {
  const { opening, warnings, answerWithin, neededUntil } = columns;
  const [row] = await sql<Row>`
    with changed as (
      update ucri2.conversations
      set opening = ${JSON.stringify(opening)}, warnings = ${JSON.stringify(warnings)},
        answer_by = coalesce(clock_timestamp() + ${answerWithin} * interval '1 second', answer_by),
        needed_until = to_timestamp(${neededUntil})
      where id = ${id}
      returning *
    ), deadline as (
      insert into ucri2.deadlines
      select id, answer_by from changed where ${answerWithin !== undefined} and not is_answered
      on conflict (conversation_id) do update set due_at = excluded.due_at
    )
    select * from changed`;
  return fromRow(row as Row).conversation;
}

export async function updateState(
  sql: Sql,
  id: string,
  { state, isAnswered, hasEnded }: StateColumns,
): Promise<void> {
  await sql`
    with answered as (delete from ucri2.deadlines where conversation_id = ${id} and ${isAnswered})
    update ucri2.conversations
    set state = ${JSON.stringify(state)}, is_answered = ${isAnswered}, has_ended = ${hasEnded}
    where id = ${id}`;
}

/** Ends the conversations in which the same thing went the other way, and gives their ids. */
export async function handBack(
  sql: Sql,
  { id, role, peer }: AnyConversation,
  { subject, handsOver }: SubjectColumns,
): Promise<string[]> {
  const rows = await sql<Pick<Row, 'id'>>`
    update ucri2.conversations_with_delivery set handed_back_by = ${id}
    where subject = ${subject} and peer = ${peer} and role <> ${role} and hands_over = ${handsOver}
      and not has_ended and not is_handed_back
    returning id`;
  return rows.map((row) => String(row.id));
}

export async function storedById(sql: Sql, id: string): Promise<Stored | undefined> {
  return (await sql<Row>`select * from ucri2.conversations_with_delivery where id = ${id}`).map(fromRow)[0];
}

export async function conversationById(sql: Sql, id: string): Promise<AnyConversation | undefined> {
  return (await storedById(sql, id))?.conversation;
}

export async function lockById(sql: Sql, id: string): Promise<Stored | undefined> {
  const rows =
    await sql<Row>`select * from ucri2.conversations_with_delivery where id = ${id} for no key update`;
  return rows.map(fromRow)[0];
}

/** The conversations of these parties about one subject, newest first. */
export async function lockBySubject(sql: Sql, parties: Parties, subject: string): Promise<Stored[]> {
  const { role, peer, appId, appVersion } = parties;
  const rows = await sql<Row>`
    select * from ucri2.conversations_with_delivery
    where subject = ${subject} and role = ${role} and peer = ${peer} and app_id = ${appId} and app_version = ${appVersion}
    order by id desc
    for no key update`;
  return rows.map(fromRow);
}

/** The newest conversation that a reply with this id names. One in the reply's own wire version comes first. */
export async function lockByReplyId(sql: Sql, parties: Parties, id: string): Promise<Stored | undefined> {
  const rows = await sql<Row>`
    select * from ucri2.conversations_with_delivery
    where id in (select conversation_id from ucri2.reply_keys where key = ${replyKey(parties, id)})
    order by app_version = ${parties.appVersion} desc, id desc
    limit 1
    for no key update`;
  return rows.map(fromRow)[0];
}

/** The subjects of the conversations in which these parties use one of the ids. */
export async function subjectsUsing(sql: Sql, parties: Parties, ids: string[]): Promise<string[]> {
  const rows = await sql<{ subject: string }>`
    select distinct subject from ucri2.reply_keys join ucri2.conversations on id = conversation_id
    where key = any(${ids.map((id) => replyKey(parties, id))}::text[])`;
  return rows.map(({ subject }) => subject);
}

/** The conversations with a peer about an incident, in any app and role, newest first. */
export async function conversationsAbout(
  sql: Sql,
  peer: string,
  incidentId: string,
): Promise<AnyConversation[]> {
  const rows = await sql<Row>`
    select * from ucri2.conversations_with_delivery
    where subject = ${incidentId} and is_incident and peer = ${peer}
    order by id desc
    for key share`;
  return rows.map((row) => fromRow(row).conversation);
}

export async function listConversations(sql: Sql, filter: ConversationFilter): Promise<AnyConversation[]> {
  const { sharedIncidentId, role, awaitingAnswer, before, limit } = filter;
  const rows = await sql.plannedAnew<Row>`
    select * from ucri2.conversations_with_delivery
    where (${sharedIncidentId}::text is null or (subject = lower(${sharedIncidentId}) and is_incident))
      and (${role}::text is null or role = ${role})
      and (${awaitingAnswer}::boolean is null or is_answered <> ${awaitingAnswer})
      and (${before}::bigint is null or id < ${before})
    order by id desc
    limit ${limit}`;
  return rows.map((row) => fromRow(row).conversation);
}

/** Removes deadlines that have passed, and gives their conversations. */
export async function takeOverdue(sql: Sql, limit: number): Promise<AnyConversation[]> {
  const rows = await sql<Row>`
    with passed as (
      delete from ucri2.deadlines
      where conversation_id in (
        select conversation_id from ucri2.deadlines where due_at <= now()
        order by due_at limit ${limit} for update skip locked)
      returning conversation_id
    )
    select c.* from ucri2.conversations_with_delivery c join passed on conversation_id = id
    order by answer_by`;
  return rows.map((row) => fromRow(row).conversation);
}
