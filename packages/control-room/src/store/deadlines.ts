import { alarmLockOf, ownerIn, tryLockOf } from './locks.js';
import { SEND_BY } from './outbox.js';
import { type Fragment, fragment, type Sql } from './sql.js';

// Nothing here waits for a lock. What a user's transaction holds is skipped, and found again when that has ended.

/** An own message whose time has run out. */
export interface Lapsed {
  messageId: string;
  conversationId?: string;
  subject?: string;
  /** An opening that is still queued at its `answerBy`. Any other has had no news by its `confirmBy`. */
  isLate: boolean;
}

/** For `ucri2.messages m`. */
export const IS_LATE = fragment`m.due_at is not null and ${SEND_BY} <= now()`;

/** The event must be able to refer to the conversation, which it cannot while that is being purged. */
function isFree(conversationId: Fragment): Fragment {
  return fragment`(${conversationId} is null
    or exists (select from ucri2.conversations where id = ${conversationId} for key share skip locked))`;
}

/** Use it on what a `limit` has left, since it takes a lock for each row. */
export function isEntryFree(sql: Sql, owner: Fragment): Fragment {
  return tryLockOf(sql, alarmLockOf(owner));
}

/** Without `hasReadQueue`, it leaves out the messages whose status may still wait at the broker. */
export function lockLapsed(sql: Sql, hasReadQueue: boolean, limit: number): Promise<Lapsed[]> {
  const lapsed = fragment`
    select id, message_id as "messageId", conversation_id::text as "conversationId", coalesce(${IS_LATE}, false) as "isLate",
      (select subject from ucri2.conversations where id = m.conversation_id)
    from ucri2.messages m
    where id = any(array(
        select id from ucri2.messages m where ${IS_LATE}
        union all select id from ucri2.messages where confirm_by <= now()))
      and ((${IS_LATE}) or (confirm_by <= now() and (${hasReadQueue} or copies = 0)))
      and ${isFree(fragment`m.conversation_id`)}
    order by id limit ${limit}
    for no key update skip locked`;
  const owner = ownerIn(fragment`"conversationId"`, fragment`id`);
  return sql`select * from (${lapsed}) as lapsed where ${isEntryFree(sql, owner)}`;
}

/** Removes the deadlines that have passed, and gives the ids of their conversations. */
export async function takeOverdue(sql: Sql, limit: number): Promise<string[]> {
  const due = fragment`
    select conversation_id from ucri2.deadlines d where due_at <= now() and ${isFree(fragment`d.conversation_id`)}
    order by due_at limit ${limit} for update skip locked`;
  const rows = await sql<{ id: string }>`
    delete from ucri2.deadlines
    where conversation_id = any(array(
      select * from (${due}) as due where ${isEntryFree(sql, ownerIn(fragment`conversation_id`))}))
    returning conversation_id::text as id`;
  return rows.map(({ id }) => id);
}
