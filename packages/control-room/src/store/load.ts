import { isPlaceholderId } from '@ucri2/common/internal';
import { Ledger } from '../decide/ledger.js';
import {
  type Cause,
  contentHash,
  type EarlyReply,
  type Letter,
  type Outgoing,
  type Sighting,
} from '../decide/model.js';
import type { Delivery } from '../types.js';
import { STANDS } from './alarm-causes.js';
import { CONVERSATION_COLUMNS, type ConversationRow, fromRow } from './conversation-row.js';
import { ownerIn } from './locks.js';
import { ownText, type TextRow, toOwnText } from './messages.js';
import { type Fragment, fragment, millisecondsOf, NOW, type Sql } from './sql.js';

/** What a decision needs. Lists may have gaps, for the caller's convenience. */
export interface Scope {
  /** All conversations about these, with any peer. */
  subjects?: (string | undefined)[];
  conversationIds?: (string | undefined)[];
  /** Their sightings, with the conversations in which those are filed. */
  letters?: Letter[];
  /** Own messages to lock, and the lanes in whose conversations all of them are locked. */
  messageIds?: string[];
  lanes?: string[];
  /** The lanes in which only the own openings that wait to be sent are locked. */
  formsIn?: string[];
  /** Own messages that may raise an alarm, which shows their conversation, or else their content. */
  troubledIds?: string[];
  /** Further owners whose causes of alarms count, besides the conversations. */
  owners?: string[];
  /** How many conversations and messages it may add. */
  adds?: { conversations: number; messages: number };
  /** Without this, the conversations are kept from being purged meanwhile, which may mean a wait. */
  isReadOnly?: boolean;
}

interface OutgoingRow {
  id: number;
  message_id: string;
  conversation_id?: string;
  peer: string;
  lane: string;
  is_opening: boolean;
  delivery: Delivery;
  code?: number;
  is_queued: boolean;
  round: number;
  copies: number;
  sent_at?: number;
  confirm_by?: number;
  is_settled: boolean;
}

type EarlyRow = Record<
  'ref' | 'conversation_id' | 'schema_id' | 'message' | 'warnings' | 'early_envelope',
  string
>;
type SightingRow = { hash: string; message_id: string; ref?: string; conversation_id?: number };

interface Row {
  now: number;
  conversations?: ConversationRow[];
  outgoing?: OutgoingRow[];
  early?: EarlyRow[];
  sightings?: SightingRow[];
  causes?: Cause[];
  names?: Record<string, string>;
  texts?: TextRow[];
  conversation_ids: string[];
  message_refs: string[];
}

const OUTGOING_COLUMNS = fragment`
  id, message_id, conversation_id::text, peer, lane, is_opening, delivery, code, due_at is not null as is_queued, round,
  is_settled, copies, ${millisecondsOf(fragment`sent_at`)} as sent_at, ${millisecondsOf(fragment`confirm_by`)} as confirm_by`;

function toOutgoing(row: OutgoingRow): Outgoing {
  const { peer, lane, delivery, code, round, copies } = row;
  return {
    ...{ peer, lane, delivery, code, round, copies },
    ref: String(row.id),
    messageId: row.message_id,
    conversationId: row.conversation_id,
    isOpening: row.is_opening,
    isQueued: row.is_queued,
    sentAt: row.sent_at,
    confirmBy: row.confirm_by,
    isSettled: row.is_settled,
  };
}

function toEarlyReply(row: EarlyRow): EarlyReply {
  return {
    ref: row.ref,
    conversationId: row.conversation_id,
    schemaId: row.schema_id,
    message: JSON.parse(row.message),
    warnings: JSON.parse(row.warnings),
    envelope: JSON.parse(row.early_envelope),
  };
}

function toSighting({ hash, message_id, ref, conversation_id }: SightingRow): Sighting {
  return { hash, messageId: message_id, ref, conversationId: conversation_id?.toString() };
}

// Planning this statement costs the server more than running it, so it is written for one plan that always fits.
// Each parameter hides in a subquery: otherwise a plan for its very value looks cheaper, and is made anew each time.

/** Looks each `key` up by itself. Given `= any(…)`, a plan that was made for a young table would read all of it. */
function forEachKey(keys: Fragment, lookup: Fragment): Fragment {
  return fragment`select found.* from unnest(${keys}) as key, lateral (${lookup} offset 0) as found`;
}

function keysOf(values: (string | undefined)[], type: 'text' | 'bigint' | 'uuid'): Fragment {
  return fragment`(select ${[...new Set(values.filter(Boolean))]}::${fragment([type])}[])`;
}

function ownMessages(column: Fragment, messageIds: string[]): Fragment {
  const lookup = fragment`select ${column} from ucri2.messages where direction = 'out' and message_id = key`;
  return forEachKey(keysOf(messageIds, 'uuid'), lookup);
}

function spareIds({ schema }: Sql, table: string, count = 0): Fragment {
  return fragment`array(
    select nextval(${`"${schema}".${table}_id_seq`}::text::regclass)::text
    from generate_series(1, (select ${count}::integer)))`;
}

/** Reads all that a decision needs in one query. Take the lanes' locks first, in a statement of their own. */
export async function load(sql: Sql, scope: Scope): Promise<Ledger> {
  const { conversationIds = [], letters = [], messageIds = [], lanes = [], troubledIds = [], adds } = scope;
  // Thousands of conversations can have an all-zero id, and none of them bears on another.
  const subjects = (scope.subjects ?? []).filter((subject) => subject && !isPlaceholderId(subject));
  const sightings = forEachKey(
    keysOf(letters.map(contentHash), 'text'),
    fragment`select hash, message_id, message_ref::text as ref,
        (select conversation_id from ucri2.messages where id = message_ref)
      from ucri2.seen where hash = key`,
  );
  const loaded = forEachKey(
    fragment`(select ids from wanted)`,
    fragment`select ${CONVERSATION_COLUMNS}, (select min(id) from filed where conversation_id = c.id::text)::text as first_ref
      from ucri2.conversations c where c.id = key ${scope.isReadOnly ? fragment`` : fragment`for key share`}`,
  );
  const filed = forEachKey(
    fragment`(select ids from wanted)`,
    fragment`select ${OUTGOING_COLUMNS}, direction, early_envelope is not null as is_early
      from ucri2.messages where conversation_id = key`,
  );
  const locked = forEachKey(
    fragment`array(
      select id from filed where lane = any(${keysOf(lanes, 'text')}::text[])
        or (is_opening and is_queued and lane = any(${keysOf(scope.formsIn ?? [], 'text')}::text[]))
      union ${ownMessages(fragment`id`, messageIds)} order by id)`,
    fragment`select ${OUTGOING_COLUMNS} from ucri2.messages where id = key for no key update`,
  );
  const early = forEachKey(
    fragment`array(select id from filed where is_early)`,
    fragment`select id::text as ref, conversation_id::text, schema_id, message, warnings, early_envelope
      from ucri2.messages where id = key`,
  );
  const causes = forEachKey(
    fragment`array(select ${ownerIn(fragment`unnest(ids)`)} from wanted) || ${keysOf(scope.owners ?? [], 'text')}`,
    fragment`select alarm, owner, a.id::text as "alarmId", conversation_id::text as "conversationId",
        k.message_ref::text as "messageRef", dead_letter_id::text as "deadLetterId"
      from ucri2.alarms a, lateral (select * from ucri2.alarm_causes where alarm_id = a.id offset 0) as k
      where owner = key and resolved_at is null and ${STANDS}`,
  );
  const names = forEachKey(
    keysOf(
      letters.map(({ peer }) => peer),
      'text',
    ),
    fragment`select oid, name from ucri2.peers where oid = key`,
  );
  const texts = forEachKey(keysOf(troubledIds, 'uuid'), ownText(fragment`key`));
  const [row] = (await sql`
    with sightings as (${sightings}), wanted as (
      select array(
        ${forEachKey(keysOf(subjects, 'text'), fragment`select id from ucri2.conversations where subject = key`)}
        union select unnest(${keysOf(conversationIds, 'bigint')})
        union select conversation_id from sightings
        union ${ownMessages(fragment`conversation_id`, troubledIds)}
        order by id) as ids
    ), filed as (${filed}), loaded as (${loaded}), locked as (${locked}), early as (${early})
    select ${NOW} as now,
      (select json_agg(loaded order by id::bigint) from loaded) as conversations,
      (select json_agg(own order by id) from (
        select id, to_json(locked) as own from locked
        union all select id, to_json(filed) from filed where direction = 'out' and id not in (select id from locked)
      ) as either) as outgoing,
      (select json_agg(early order by ref::bigint) from early) as early,
      (select json_agg(sightings) from sightings) as sightings,
      (select json_agg(causes) from (${causes}) as causes) as causes,
      (select json_agg(texts) from (${texts}) as texts) as texts,
      (select json_object_agg(oid, name) from (${names}) as names) as names,
      ${spareIds(sql, 'conversations', adds?.conversations)} as conversation_ids,
      ${spareIds(sql, 'messages', adds?.messages)} as message_refs`) as [Row];
  return new Ledger({
    now: row.now,
    conversations: row.conversations?.map(fromRow) ?? [],
    outgoing: row.outgoing?.map(toOutgoing) ?? [],
    earlyReplies: row.early?.map(toEarlyReply) ?? [],
    sightings: row.sightings?.map(toSighting) ?? [],
    causes: row.causes ?? [],
    texts: new Map(row.texts?.map((text) => [text.ref, toOwnText(text)])),
    names: row.names ?? {},
    spareIds: { conversations: row.conversation_ids, messages: row.message_refs },
  });
}
