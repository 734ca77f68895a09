/** Adds the list of alarms, what was settled by phone, and the peers' names. It makes no entry for an earlier alarm. */
export const VERSION_3: string[] = [
  'alter table ucri2.room add wrong_key_at timestamptz',
  'create table ucri2.peers (oid text primary key, name text not null)',

  `alter table ucri2.conversations
    add is_cooperative boolean not null default false,
    add settled_as text check (settled_as in ('accepted', 'withdrawn')),
    add settled_at timestamptz,
    add settled_note text,
    add has_overruled boolean not null default false,
    add was_withdrawn boolean not null default false`,
  'drop index ucri2.conversations_id_idx',
  'create index conversations_awaiting on ucri2.conversations (id) where not is_answered and settled_as is null',
  `create index conversations_not_ended on ucri2.conversations (id)
    where not has_ended and settled_as is distinct from 'withdrawn'`,
  'create index on ucri2.conversations (peer, id)',
  'create index on ucri2.conversations (app_id, id)',

  // Whoever accepts an incident holds it. Before, only its return from the same peer ended an own offer.
  `update ucri2.conversations own set handed_back_by = back.id
    from (
      select subject, hands_over, max(id) as id from ucri2.conversations
      where role = 'receiver' and is_answered and state not like '%"status":"rejected"%'
        and subject !~ '^(0[0-]{31,35}|f[f-]{31,35})$'
      group by subject, hands_over) as back
    where (own.subject, own.hands_over) = (back.subject, back.hands_over) and own.id < back.id
      and role = 'sender' and not has_ended and handed_back_by is null`,

  // In the message's own row, so that whoever has locked that row sees it.
  'alter table ucri2.messages add is_settled boolean not null default false',

  // `owner` names the conversation, own text or dead letter. An entry outlives its dead letter, and then
  // `mentioned_ids` is all that tells `erase` which incident its note may be about.
  `create table ucri2.alarms (
      id bigint generated always as identity primary key,
      owner text not null,
      conversation_id bigint references ucri2.conversations on delete cascade,
      message_ref bigint references ucri2.messages on delete cascade,
      mentioned_ids text,
      peer text,
      raised_at timestamptz not null default clock_timestamp(),
      resolved_at timestamptz,
      note text)`,
  'create unique index alarms_one_per_owner on ucri2.alarms (owner) where resolved_at is null',
  'create index alarms_unresolved on ucri2.alarms (id) where resolved_at is null',
  'create index alarms_of_dead_letters on ucri2.alarms (id) where mentioned_ids is not null',
  'create index on ucri2.alarms (conversation_id)',
  'create index on ucri2.alarms (message_ref)',

  `create table ucri2.alarm_causes (
      id bigint generated always as identity primary key,
      alarm_id bigint not null references ucri2.alarms on delete cascade,
      alarm text not null,
      message_ref bigint,
      dead_letter_id bigint,
      is_addressed boolean not null default false)`,
  'create index on ucri2.alarm_causes (alarm_id)',

  // An event that still waits at `expires_at` gets the alarm `expired`.
  'alter table ucri2.events add alarm_id bigint, add expires_at timestamptz',
  `update ucri2.events e
    set expires_at = (select expires_at + interval '5 seconds' from ucri2.conversations where id = e.conversation_id)
    where body like '{"type":"opened"%' or body like '{"type":"changed"%'`,
  'create index on ucri2.events (expires_at) where expires_at is not null',
];
