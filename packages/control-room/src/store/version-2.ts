/** What `laneOf` gives, for the rows that are there already. */
function laneOf(peer: string, subject: string): string {
  const text = `'["' || ${peer} || '",' || coalesce('"' || ${subject} || '"', 'null') || ']'`;
  return `translate(encode(sha256(convert_to(${text}, 'UTF8')), 'base64'), '+/=', '-_')`;
}

/** Adds what the alarms need, and keeps the whole way of an own message in its one row, under its one lock. */
export const VERSION_2: string[] = [
  'drop view ucri2.conversations_with_delivery',

  // What the listener last knew of the broker, so that every instance reports the same problems.
  `alter table ucri2.room
    add listened_at timestamptz not null default clock_timestamp(),
    add broker_problem text,
    add broker_problem_at timestamptz`,

  `alter table ucri2.conversations
    add lane text,
    add expires_at timestamptz,
    add changed_by bigint,
    add peer_sent_at timestamptz,
    add repeat_stamp text`,
  `update ucri2.conversations c set lane = ${laneOf('peer', 'subject')},
    changed_by = (
      select max(id) from ucri2.messages where conversation_id = c.id and is_opening and direction = 'out'
      having count(*) > 1),
    handed_back_by = case when not exists (
      select from ucri2.conversations where id = c.handed_back_by and has_ended and state like '%"status":"rejected"%'
    ) then handed_back_by end`,
  'alter table ucri2.conversations alter lane set not null',

  // A message waits in the outbox while it has a `due_at`. An opening's last moment is its conversation's `answer_by`.
  `alter table ucri2.messages
    drop send_by,
    add incident_id text,
    add code bigint,
    add queued_at timestamptz,
    add due_at timestamptz,
    add round integer not null default 0,
    add attempts integer not null default 0,
    add copies integer not null default 0,
    add sent_at timestamptz,
    add confirm_by timestamptz`,
  `update ucri2.messages set incident_id = lower(substring(message from '"sharedIncidentId":"([^"]+)"'))
    where conversation_id is null`,
  `update ucri2.messages m set copies = (delivery in ('sent', 'unknown', 'delivered'))::integer,
    lane = coalesce((select lane from ucri2.conversations where id = m.conversation_id), ${laneOf('peer', 'incident_id')})
    where direction = 'out'`,
  // What has been sent gets no `confirm_by`, or the upgrade would raise an alarm for each status that never came.
  `update ucri2.messages m set queued_at = o.at, due_at = o.due_at, attempts = o.attempts, copies = o.doubts,
    confirm_by = case when delivery = 'queued' and not is_opening then clock_timestamp() + interval '1 hour' end
    from ucri2.outbox o where o.message_ref = m.id`,
  'drop table ucri2.outbox',
  'create index on ucri2.messages (due_at) where due_at is not null',
  'create index on ucri2.messages (lane, id) where due_at is not null',
  'create index on ucri2.messages (confirm_by) where confirm_by is not null',
  'create index on ucri2.messages (incident_id) where incident_id is not null',

  // Every alarm goes first. Those that change no state do not even wait for the earlier events of their lane.
  'alter table ucri2.events rename is_alarm to skips_lane',
  'alter table ucri2.events add is_alarm boolean not null default false',
  'update ucri2.events set is_alarm = skips_lane',
];
