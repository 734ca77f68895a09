import { hasLapsed } from './conversations.js';
import { fragment, type Sql } from './sql.js';

const BATCH = 500;

export interface PurgeOptions {
  before: Date;
  unanswered: boolean;
}

/** What one batch has deleted, and the id after which the next one begins. That is missing at the end. */
export interface Purged {
  conversations: number;
  messages: number;
  next: string | undefined;
}

// Each batch locks its rows first and judges them in a second statement. One statement would judge
// by what it saw before it had the lock, and could delete a reply that has just been stored.

export async function purgeConversations(sql: Sql, options: PurgeOptions, after: string): Promise<Purged> {
  const before = fragment`to_timestamp(${options.before.getTime() / 1000})`;
  const locked = await sql.plannedAnew<{ id: string }>`
    select c.id::text from ucri2.conversations c
    where c.id > ${after} and (is_answered or settled_as is not null or ${options.unanswered}) and opened_at < ${before}
    order by c.id limit ${BATCH} for update skip locked`;
  const ids = locked.map(({ id }) => id);
  const gone = await sql.plannedAnew<{ id: string; subject: string; messages: number; has_lapsed?: boolean }>`
    delete from ucri2.conversations c
    where id = any(${ids}::bigint[])
      and (needed_until is null or needed_until < clock_timestamp())
      and not exists (select from ucri2.messages where conversation_id = c.id and (at >= ${before} or due_at is not null))
      and not exists (select from ucri2.events where conversation_id = c.id)
      and not exists (select from ucri2.dead_letters where conversation_id = c.id)
    returning id::text, subject, (select count(*) from ucri2.messages where conversation_id = c.id) as messages,
      ${hasLapsed(fragment`c.id`)} as has_lapsed`;

  // A hand-back that has failed or was withdrawn ends nothing. Once it is gone, nothing else would show that.
  const lapsed = gone.filter(({ has_lapsed }) => has_lapsed);
  if (lapsed.length > 0) {
    await sql.execute`
      update ucri2.conversations set handed_back_by = null
      where subject = any(${lapsed.map(({ subject }) => subject)}::text[])
        and handed_back_by = any(${lapsed.map(({ id }) => id)}::bigint[])`;
  }
  return {
    conversations: gone.length,
    messages: gone.reduce((sum, each) => sum + each.messages, 0),
    next: ids.at(-1),
  };
}

/** The messages of apps without a flow. */
export async function purgeLooseMessages(sql: Sql, { before }: PurgeOptions, after: string): Promise<Purged> {
  const locked = await sql.plannedAnew<{ id: string }>`
    select m.id::text from ucri2.messages m
    where conversation_id is null and m.id > ${after} and at < to_timestamp(${before.getTime() / 1000})
    order by m.id limit ${BATCH} for update skip locked`;
  const ids = locked.map(({ id }) => id);
  const gone = await sql.plannedAnew`
    delete from ucri2.messages m
    where id = any(${ids}::bigint[]) and due_at is null and not exists (select from ucri2.events where message_ref = m.id)
    returning id`;
  return { conversations: 0, messages: gone.length, next: ids.at(-1) };
}

/** The entries of the list of alarms whose dead letters are gone. The others go with their conversation or text. */
export async function purgeLooseAlarms(sql: Sql, { before }: PurgeOptions, after: string): Promise<Purged> {
  const gone = await sql.plannedAnew`
    delete from ucri2.alarms where id = any(array(
      select id from ucri2.alarms a
      where mentioned_ids is not null and coalesce(resolved_at, raised_at) < to_timestamp(${before.getTime() / 1000})
        and not exists (
          select from ucri2.alarm_causes k join ucri2.dead_letters d on d.id = dead_letter_id where alarm_id = a.id)
      limit ${BATCH} for update skip locked))
    returning id`;
  return { conversations: 0, messages: 0, next: gone.length === BATCH ? after : undefined };
}

/** Starts the 30 days of the hashes whose messages are gone, and deletes those whose time is over. */
export async function purgeHashes(sql: Sql): Promise<void> {
  await sql.executeOnce('delete from ucri2.seen where message_ref is null and forget_at < clock_timestamp()');
  await sql.executeOnce(`
    update ucri2.seen set forget_at = clock_timestamp() + interval '30 days'
    where message_ref is null and forget_at is null`);
}
