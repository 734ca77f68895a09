import { listedEvents, newCausesIn } from '../decide/alarm-list.js';
import type { Ledger } from '../decide/ledger.js';
import { upsertConversations } from './conversation-row.js';
import { replyKey } from './conversations.js';
import { recordDeadLetter } from './dead-letters.js';
import { type Queue, waking } from './due-work.js';
import { insertEvents } from './events.js';
import { type Fragment, fragment, json, type Sql, withCommas } from './sql.js';

/** One part of the statement that saves a ledger, unless there is nothing for it to do. */
type Write = (ledger: Ledger, sql: Sql) => Fragment | false;

const conversations: Write = ({ changes }) =>
  changes.conversations.size > 0 &&
  fragment`conversations as (${upsertConversations([...changes.conversations])})`;

const replyKeys: Write = ({ changes }) => {
  const rows = changes.newConversations.flatMap((each) =>
    each.ids.map((id) => ({ key: replyKey(each, id), id: each.id })),
  );
  return (
    rows.length > 0 &&
    fragment`reply_keys as (
      insert into ucri2.reply_keys select * from json_to_recordset(${json(rows)}) as given (key text, id bigint))`
  );
};

const newDeadlines: Write = ({ changes }) => {
  const rows = [...changes.deadlines].flatMap(([id, due_at]) => (due_at === undefined ? [] : { id, due_at }));
  return (
    rows.length > 0 &&
    fragment`new_deadlines as (
      insert into ucri2.deadlines
      select id, to_timestamp(due_at / 1000) from json_to_recordset(${json(rows)}) as given (id bigint, due_at float8)
      on conflict (conversation_id) do update set due_at = excluded.due_at)`
  );
};

const metDeadlines: Write = ({ changes }) => {
  const ids = [...changes.deadlines].flatMap(([id, dueAt]) => (dueAt === undefined ? id : []));
  return (
    ids.length > 0 &&
    fragment`met_deadlines as (delete from ucri2.deadlines where conversation_id = any(${ids}::bigint[]))`
  );
};

const messages: Write = ({ changes, earlyReplies }) => {
  const rows = changes.messages.map((letter) => ({
    id: letter.ref,
    conversation_id: letter.conversationId,
    direction: letter.direction,
    is_opening: letter.isOpening ?? false,
    message_id: letter.messageId,
    peer: letter.peer,
    app_id: letter.appId,
    app_version: letter.appVersion,
    schema_id: letter.schemaId,
    message: JSON.stringify(letter.message),
    warnings: JSON.stringify(letter.warnings),
    early_envelope: JSON.stringify(earlyReplies.find(({ ref }) => ref === letter.ref)?.envelope),
    incident_id: letter.incidentId,
    lane: letter.lane,
    confirm_by: letter.confirmBy,
  }));
  return (
    rows.length > 0 &&
    fragment`messages as (
      insert into ucri2.messages (
        id, conversation_id, direction, is_opening, message_id, peer, app_id, app_version, schema_id, message, warnings,
        early_envelope, incident_id, lane, confirm_by, delivery, queued_at, due_at)
      overriding system value
      select id, conversation_id, direction, is_opening, message_id, peer, app_id, app_version, schema_id, message, warnings,
        early_envelope, incident_id, lane, to_timestamp(confirm_by / 1000), case direction when 'out' then 'queued' end,
        case direction when 'out' then clock_timestamp() end, case direction when 'out' then clock_timestamp() end
      from json_to_recordset(${json(rows)}) as given (
        id bigint, conversation_id bigint, direction text, is_opening boolean, message_id uuid, peer text, app_id text,
        app_version text, schema_id text, message text, warnings text, early_envelope text, incident_id text, lane text,
        confirm_by float8))`
  );
};

const outgoing: Write = ({ changes }) => {
  const rows = [...changes.outgoing].map(
    ({ ref, delivery, code, isQueued, round, copies, confirmBy, isSettled }) => ({
      ...{ ref, delivery, round, copies, is_queued: isQueued, confirm_by: confirmBy, is_settled: isSettled },
      // A broker may write any integer.
      code: Number.isSafeInteger(code) ? code : undefined,
    }),
  );
  return (
    rows.length > 0 &&
    fragment`outgoing as (
      update ucri2.messages m set delivery = given.delivery, code = given.code, round = given.round, copies = given.copies,
        confirm_by = to_timestamp(given.confirm_by / 1000), is_settled = given.is_settled,
        due_at = case when not is_queued then null when given.round > m.round then clock_timestamp() else due_at end,
        queued_at = case when due_at is null and is_queued then clock_timestamp() else queued_at end,
        attempts = case when given.round > m.round then 0 else attempts end
      from json_to_recordset(${json(rows)}) as given (
        ref bigint, delivery text, code bigint, round integer, copies integer, is_queued boolean, confirm_by float8,
        is_settled boolean)
      where id = ref and id = any(${rows.map(({ ref }) => ref)}::bigint[]))`
  );
};

const released: Write = ({ changes: { releasedRefs } }) =>
  releasedRefs.length > 0 &&
  fragment`released as (update ucri2.messages set early_envelope = null where id = any(${releasedRefs}::bigint[]))`;

const sightings: Write = ({ changes }) =>
  changes.sightings.length > 0 &&
  fragment`sightings as (
    insert into ucri2.seen (hash, message_id, message_ref)
    select * from json_to_recordset(${json(changes.sightings)}) as given (hash text, "messageId" uuid, ref bigint)
    on conflict do nothing)`;

const forgotten: Write = ({ changes: { forgottenRefs } }) =>
  forgottenRefs.length > 0 &&
  fragment`forgotten as (delete from ucri2.seen where message_ref = any(${forgottenRefs}::bigint[]))`;

const events: Write = (ledger, sql) =>
  ledger.changes.events.length + ledger.changes.causes.length > 0 &&
  insertEvents(sql, listedEvents(ledger), newCausesIn(ledger));

const WRITES = [
  conversations,
  replyKeys,
  newDeadlines,
  metDeadlines,
  messages,
  outgoing,
  released,
  sightings,
  forgotten,
  events,
];

/** The workers that have something new to do. The next message of a lane can go once the one before has left. */
function workersToWake({ changes }: Ledger): Queue[] {
  const hasQueued =
    changes.messages.some(({ direction }) => direction === 'out') ||
    [...changes.outgoing].some(({ isQueued, delivery }) => isQueued || delivery !== 'delivered');
  const queues: Queue[] = hasQueued ? ['outbox'] : [];
  return changes.events.length > 0 ? [...queues, 'events'] : queues;
}

/** Writes all that has been decided in one statement. Only dead letters take further ones. */
export async function save(sql: Sql, ledger: Ledger): Promise<void> {
  const writes = WRITES.flatMap((write) => write(ledger, sql) || []);
  if (writes.length > 0) {
    await sql.execute`with ${withCommas(writes)} ${waking(sql, workersToWake(ledger))}`;
  }
  for (const letter of ledger.changes.deadLetters) await recordDeadLetter(sql, letter);
}
