import { type AnyConversation, type Parties, publicForm } from '../decide/model.js';
import { hashOf } from '../hash.js';
import type { ConversationFilter, Delivery } from '../types.js';
import { CONVERSATION_COLUMNS, type ConversationRow, fromRow } from './conversation-row.js';
import { type Fragment, fragment, json, type Sql } from './sql.js';

/** A reply's id, with the parties of the conversation that it would answer. */
export interface ReplyName extends Parties {
  replyId: string;
}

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
