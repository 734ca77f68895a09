import type { IdColumn, Sql } from './sql.js';

const BATCH = 500;

/** What one batch has deleted, and the id after which the next one begins. That is missing at the end. */
export interface Purged {
  conversations: number;
  messages: number;
  next: string | undefined;
}

type Counts = [{ conversations: number; messages: number }];

// Each batch locks its rows first and judges them in a second statement. One statement would judge
// by what it saw before it had the lock, and could delete a reply that has just been stored.

export async function purgeConversations(sql: Sql, before: Date, after: string): Promise<Purged> {
  const seconds = before.getTime() / 1000;
  const locked = await sql.plannedAnew<{ id: IdColumn }>`
    select id from ucri2.conversations where id > ${after} and is_answered and opened_at < to_timestamp(${seconds})
    order by id limit ${BATCH} for update skip locked`;
  const ids = locked.map(({ id }) => String(id));
  const [counts] = (await sql.plannedAnew`
    with gone as (
      delete from ucri2.conversations c
      where id = any(${ids}::bigint[])
        and (needed_until is null or needed_until < clock_timestamp())
        and not exists (select from ucri2.messages where conversation_id = c.id and at >= to_timestamp(${seconds}))
        and not exists (select from ucri2.outbox join ucri2.messages m on m.id = message_ref where conversation_id = c.id)
        and not exists (select from ucri2.events where conversation_id = c.id)
        and not exists (select from ucri2.dead_letters where conversation_id = c.id)
      returning id
    )
    select (select count(*)::integer from gone) as conversations,
      (select count(*)::integer from ucri2.messages where conversation_id in (select id from gone)) as messages`) as Counts;
  return { ...counts, next: ids.at(-1) };
}

/** The messages of apps without a flow. */
export async function purgeLooseMessages(sql: Sql, before: Date, after: string): Promise<Purged> {
  const locked = await sql.plannedAnew<{ id: IdColumn }>`
    select id from ucri2.messages
    where conversation_id is null and id > ${after} and at < to_timestamp(${before.getTime() / 1000})
    order by id limit ${BATCH} for update skip locked`;
  const ids = locked.map(({ id }) => String(id));
  const gone = await sql.plannedAnew`
    delete from ucri2.messages m
    where id = any(${ids}::bigint[])
      and not exists (select from ucri2.outbox where message_ref = m.id)
      and not exists (select from ucri2.events where message_ref = m.id)
    returning id`;
  return { conversations: 0, messages: gone.length, next: ids.at(-1) };
}

/** Starts the 30 days of the hashes whose messages are gone, and deletes those whose time is over. */
export async function purgeHashes(sql: Sql): Promise<void> {
  await sql.plannedAnew`delete from ucri2.seen where message_ref is null and forget_at < clock_timestamp()`;
  await sql.plannedAnew`
    update ucri2.seen set forget_at = clock_timestamp() + interval '30 days'
    where message_ref is null and forget_at is null`;
}
