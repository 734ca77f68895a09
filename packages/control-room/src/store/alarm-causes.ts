import type { NewCause } from '../decide/model.js';
import { alarmLockOf, lockOf } from './locks.js';
import { type Fragment, fragment, json, type Sql } from './sql.js';

// How causes enter the list of alarms, and how they leave it.

/**
 * Whether the cause `k` of the entry `a` is still there. It is worked out on reading: an answer and the alarm about
 * its absence can be stored at the same moment, and then neither transaction sees the other.
 */
export const STANDS = fragment`(not k.is_addressed and case
  when k.alarm in ('overdue', 'unanswered') then not (select is_answered from ucri2.conversations where id = a.conversation_id)
  when k.alarm = 'undelivered' then (select delivery <> 'delivered' from ucri2.messages where id = k.message_ref)
  when k.alarm = 'dead-letter' then exists (select from ucri2.dead_letters where id = k.dead_letter_id)
  else true end)`;

/** For `ucri2.alarms a`. */
export const HAS_STANDING_CAUSE = fragment`exists (select from ucri2.alarm_causes k where k.alarm_id = a.id and ${STANDS})`;

/** A note may hold NUL, as a message may. */
export function storedNote(note: string | undefined): string | undefined {
  return note === undefined ? undefined : JSON.stringify(note);
}

/**
 * Two parts of a statement, of which `entries` gives each owner's entry. The update changes nothing, and only makes an
 * entry that is there already give its id.
 */
export function insertCauses(sql: Sql, causes: NewCause[]): Fragment {
  const given = fragment`rows from (json_to_recordset(${json(causes)}) as (
      owner text, alarm text, peer text, "conversationId" bigint, "messageRef" bigint, "deadLetterId" bigint, "mentionedIds" text)
    ) with ordinality as given`;
  return fragment`entries as (
      insert into ucri2.alarms (owner, conversation_id, message_ref, mentioned_ids, peer)
      select owner, "conversationId", case when "conversationId" is null then "messageRef" end, "mentionedIds", peer
      from (select distinct on (owner) * from ${given} order by owner) as first, ${lockOf(sql, alarmLockOf(fragment`owner`))}
      on conflict (owner) where resolved_at is null do update set owner = excluded.owner
      returning id, owner
    ), causes as (
      insert into ucri2.alarm_causes (alarm_id, alarm, message_ref, dead_letter_id)
      select id, alarm, "messageRef", "deadLetterId" from ${given} join entries using (owner) order by ordinality)`;
}

/** Marks the causes `k` that a dispatcher's action has dealt with, and resolves the entry if no other one stands. */
export async function address(sql: Sql, owner: string, which: Fragment, note?: string): Promise<void> {
  await lockEntryOf(sql, owner);
  const addressed = await sql`
    update ucri2.alarm_causes k set is_addressed = true
    where alarm_id = (select id from ucri2.alarms where owner = ${owner} and resolved_at is null) and ${which}
    returning id`;
  if (addressed.length === 0) return;
  await sql.execute`
    update ucri2.alarms a set resolved_at = clock_timestamp(), note = ${storedNote(note)}
    where owner = ${owner} and resolved_at is null and not ${HAS_STANDING_CAUSE}`;
}

export function lockEntryOf(sql: Sql, owner: string): Promise<void> {
  return sql.execute`select from ${lockOf(sql, alarmLockOf(fragment`${owner}::text`))}`;
}
