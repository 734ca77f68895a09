import { intakeLockOf, lock } from './locks.js';
import { type Fragment, fragment, type Sql } from './sql.js';

/** The ids of the rows that hold something about one incident. */
export interface Traces {
  incidentId: string;
  conversations: string[];
  messages: string[];
  deadLetters: string[];
}

/** What could not be read has no columns, so its text is searched. A peer may write an id without hyphens. */
function mentions(text: Fragment, incidentId: string): Fragment {
  return fragment`strpos(replace(lower(${text}), '-', ''), ${incidentId.replaceAll('-', '')}) > 0`;
}

async function idsOf(rows: Promise<{ id: string }[]>): Promise<string[]> {
  return (await rows).map(({ id }) => id);
}

/** With these locks, nothing can be added to the rows or refer to them. */
export async function lockTraces(sql: Sql, incidentId: string): Promise<Traces> {
  const lanes = await sql<{
    lane: string;
  }>`select distinct lane from ucri2.conversations where subject = ${incidentId}`;
  await lock(sql, [intakeLockOf(incidentId), ...lanes.map(({ lane }) => lane)]);
  const conversations = await idsOf(sql`
    select id::text from ucri2.conversations where subject = ${incidentId} and is_incident for update`);
  const messages = await idsOf(sql`
    select id::text from ucri2.messages
    where conversation_id = any(${conversations}::bigint[]) or incident_id = ${incidentId} for update`);
  const deadLetters = await idsOf(sql`
    select id::text from ucri2.dead_letters
    where conversation_id = any(${conversations}::bigint[]) or ${mentions(fragment`envelope`, incidentId)} for update`);
  return { incidentId, conversations, messages, deadLetters };
}

/** Whether a dispatcher or a peer has still to get something about the incident. */
export async function hasWorkLeft(
  sql: Sql,
  { incidentId, conversations, messages, deadLetters }: Traces,
): Promise<boolean> {
  const [row] = await sql<{ has_work: boolean }>`
    select exists (select from ucri2.messages where id = any(${messages}::bigint[]) and due_at is not null)
      or exists (select from ucri2.inbox where ${mentions(fragment`received`, incidentId)}
        or lane = any(array(select lane from ucri2.conversations where id = any(${conversations}::bigint[]))))
      or exists (
        select from ucri2.events
        where conversation_id = any(${conversations}::bigint[]) or message_ref = any(${messages}::bigint[])
          or substring(body from '"deadLetterId":"([0-9]+)"') = any(${deadLetters}::text[])
          or (body like '{"type":"dead-letter"%' and ${mentions(fragment`body`, incidentId)})
      ) as has_work`;
  return row?.has_work === true;
}

export async function deleteTraces(
  sql: Sql,
  { incidentId, conversations, messages, deadLetters }: Traces,
): Promise<void> {
  // The other entries go with their conversation or text.
  await sql.execute`
    delete from ucri2.alarms where mentioned_ids is not null and ${mentions(fragment`mentioned_ids`, incidentId)}`;
  await sql.execute`delete from ucri2.dead_letters where id = any(${deadLetters}::bigint[])`;
  await sql.execute`delete from ucri2.messages where id = any(${messages}::bigint[])`;
  await sql.execute`delete from ucri2.conversations where id = any(${conversations}::bigint[])`;
}
