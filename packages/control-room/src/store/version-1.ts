/** The tables as they were first released. */
export const VERSION_1: string[] = [
  `create table ucri2.room (
      oid text primary key,
      version integer not null,
      listener uuid,
      listens_until timestamptz not null default '-infinity')`,

  `create table ucri2.conversations (
      id bigint generated always as identity primary key,
      role text not null check (role in ('sender', 'receiver')),
      peer text not null,
      app_id text not null,
      app_version text not null,
      subject text not null,
      is_incident boolean not null,
      hands_over text,
      ids text not null,
      opening text not null,
      warnings text not null,
      state text not null,
      is_answered boolean not null,
      has_ended boolean not null,
      handed_back_by bigint,
      opened_at timestamptz not null default clock_timestamp(),
      answer_by timestamptz,
      needed_until timestamptz)`,
  'create index on ucri2.conversations (subject)',
  'create index on ucri2.conversations (id) where not is_answered',

  // One row for each id by which a reply can name the conversation.
  `create table ucri2.reply_keys (
      key text not null,
      conversation_id bigint not null references ucri2.conversations on delete cascade,
      primary key (key, conversation_id))`,
  'create index on ucri2.reply_keys (conversation_id)',

  // A table of its own, so that no lock on a conversation delays its alarm.
  `create table ucri2.deadlines (
      conversation_id bigint primary key references ucri2.conversations on delete cascade,
      due_at timestamptz not null)`,
  'create index on ucri2.deadlines (due_at)',

  // `early_envelope` is set while a reply waits for the one that it has overtaken.
  `create table ucri2.messages (
      id bigint generated always as identity primary key,
      conversation_id bigint references ucri2.conversations on delete cascade,
      direction text not null check (direction in ('in', 'out')),
      is_opening boolean not null,
      message_id uuid not null,
      peer text not null,
      app_id text not null,
      app_version text not null,
      schema_id text not null,
      message text not null,
      warnings text not null,
      at timestamptz not null default clock_timestamp(),
      early_envelope text,
      lane text,
      send_by timestamptz,
      delivery text check (delivery in ('queued', 'sent', 'delivered', 'unknown', 'failed')))`,
  'create index on ucri2.messages (conversation_id, id)',
  "create unique index on ucri2.messages (message_id) where direction = 'out'",

  // A hand-back that has failed counts for nothing, since the peer knows nothing of it.
  `create view ucri2.conversations_with_delivery as
      select c.*,
        (select delivery from ucri2.messages where conversation_id = c.id and is_opening order by id desc limit 1)
          as delivery,
        handed_back_by is not null and (
          select bool_and(delivery = 'failed') from ucri2.messages where conversation_id = c.handed_back_by and is_opening
        ) is not true as is_handed_back
      from ucri2.conversations c`,

  // The hashes by which repeats are known. They outlive their messages until `forget_at`.
  `create table ucri2.seen (
      hash text not null,
      message_id uuid not null,
      message_ref bigint references ucri2.messages on delete set null,
      forget_at timestamptz,
      primary key (hash, message_id))`,
  'create index on ucri2.seen (message_ref, forget_at)',

  // `doubts` counts the attempts that the broker may have accepted.
  `create table ucri2.outbox (
      id bigint generated always as identity primary key,
      message_ref bigint not null unique references ucri2.messages,
      peer text not null,
      lane text not null,
      send_by timestamptz,
      at timestamptz not null default clock_timestamp(),
      due_at timestamptz not null default clock_timestamp(),
      attempts integer not null default 0,
      doubts integer not null default 0)`,
  'create index on ucri2.outbox (lane, message_ref)',
  'create index on ucri2.outbox (due_at)',

  // Messages that came while another transaction had locked their conversation.
  `create table ucri2.inbox (
      id bigint generated always as identity primary key,
      lane text not null,
      received text not null,
      at timestamptz not null default clock_timestamp())`,
  'create index on ucri2.inbox (lane, id)',

  // An event is deleted by the transaction that handles it.
  `create table ucri2.events (
      id bigint generated always as identity primary key,
      conversation_id bigint references ucri2.conversations,
      message_ref bigint references ucri2.messages,
      lane text,
      is_alarm boolean not null,
      body text not null,
      at timestamptz not null default clock_timestamp(),
      due_at timestamptz not null default clock_timestamp(),
      attempts integer not null default 0)`,
  'create index on ucri2.events (lane, id)',
  'create index on ucri2.events (conversation_id)',
  'create index on ucri2.events (message_ref)',

  `create table ucri2.dead_letters (
      id bigint generated always as identity primary key,
      hash text not null unique,
      conversation_id bigint references ucri2.conversations,
      envelope text not null,
      issues text not null,
      at timestamptz not null default clock_timestamp())`,
  'create index on ucri2.dead_letters (conversation_id)',
];
