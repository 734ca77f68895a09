import { type Fragment, fragment, PLACEHOLDER_ID, type Sql } from './sql.js';

// Whoever changes a conversation holds the lock of its lane, so that two decisions never start from the same state.
// The way of an own message is guarded by its row's lock alone, so that no lane's lock delays its alarm.

/** What has been locked through one of its rows. */
export interface Locked {
  lane: string;
  conversation_id?: string;
  subject?: string;
}

function keyOf({ schema }: Sql, name: Fragment): Fragment {
  return fragment`hashtextextended(${`${schema}/`} || ${name}, 0)`;
}

/**
 * Whoever takes in a peer's message also holds this, for all peers at once. Otherwise two acceptances of one incident
 * could each miss the other. A user's own calls do not take it.
 */
export function intakeLockOf(subject: string): string {
  return `intake ${subject}`;
}

/** The same as `ownerOf`, within a statement. Another spelling would take another lock. */
export function ownerIn(conversationId: Fragment, messageRef?: Fragment): Fragment {
  const conversation = fragment`'conversation ' || ${conversationId}`;
  return messageRef ? fragment`coalesce(${conversation}, 'message ' || ${messageRef})` : conversation;
}

/**
 * Whoever writes an entry of the list of alarms holds this, since an entry that is still to be made has no row to lock.
 * It is taken after the rows of messages and deadlines.
 */
export function alarmLockOf(owner: Fragment): Fragment {
  return fragment`'alarm ' || ${owner}`;
}

/** These two take a lock within another statement. The second gives false where the first would wait. */
export function lockOf(sql: Sql, name: Fragment): Fragment {
  return fragment`pg_advisory_xact_lock(${keyOf(sql, name)})`;
}

export function tryLockOf(sql: Sql, name: Fragment): Fragment {
  return fragment`pg_try_advisory_xact_lock(${keyOf(sql, name)})`;
}

/** Holds these names until the transaction ends. One order for all keeps two callers from blocking each other. */
export function lock(sql: Sql, names: string[]): Promise<void> {
  return sql.execute`
    select from unnest(${[...new Set(names)].sort()}::text[]) as name,
      ${lockOf(sql, fragment`name`)}`;
}

/**
 * Locks what is free, and gives the names that are not. A lane in which messages are parked counts as busy, so that
 * they keep their order. If the last of them has just left, the next one merely waits in the inbox for a moment.
 */
export async function lockIfFree(sql: Sql, names: string[]): Promise<Set<string>> {
  const busy = await sql<{ name: string }>`
    select name from unnest(${[...new Set(names)]}::text[]) as name
    where exists (select from ucri2.inbox where lane = name)
      or not ${tryLockOf(sql, fragment`name`)}`;
  return new Set(busy.map(({ name }) => name));
}

export async function lockLaneOfConversation(sql: Sql, id: string): Promise<Locked | undefined> {
  const [row] = await sql<Locked>`
    select lane, id::text as conversation_id, subject, ${lockOf(sql, fragment`lane`)}::text
    from ucri2.conversations where id = ${id}`;
  return row;
}

/** An answer may end this room's earlier offers of the same thing, so their lanes are locked too, in the usual order. */
export function lockLanesOfAnswer(sql: Sql, id: string): Promise<Locked[]> {
  return sql`
    select lane, subject, ${lockOf(sql, fragment`lane`)}::text from (
      select distinct found.lane collate "C" as lane, c.subject from ucri2.conversations c, lateral (
        select c.lane union all
        select lane from ucri2.conversations
        where subject = c.subject and c.subject !~ ${PLACEHOLDER_ID} and role = 'sender' and hands_over = c.hands_over
          and id < c.id and not has_ended and not is_cooperative offset 0) as found
      where c.id = ${id} order by lane) as lanes`;
}

export async function lockLaneOfOwnMessage(sql: Sql, messageId: string): Promise<Locked | undefined> {
  const [row] = await sql<Locked>`
    select lane, conversation_id::text, (select subject from ucri2.conversations where id = conversation_id),
      ${lockOf(sql, fragment`lane`)}::text
    from ucri2.messages where message_id = ${messageId} and direction = 'out'`;
  return row;
}

export async function lockLaneOfConversationIfFree(sql: Sql, id: string): Promise<boolean> {
  const [row] = await sql<{ is_locked: boolean }>`
    select ${tryLockOf(sql, fragment`lane`)} as is_locked from ucri2.conversations where id = ${id}`;
  return row?.is_locked === true;
}
