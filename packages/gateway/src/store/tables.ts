/** The channel on which a new event is announced. The payload is the schema. */
export const CHANNEL = 'ucri2_gateway';

/**
 * The stored format: the statements that lead from each version of the gateway's tables to the next.
 * Users hold tables that these have made. Add a version at the end, and never change a released one.
 */
export const MIGRATIONS: string[][] = [
  [
    // One row. `acknowledged` is the position of the last acknowledged event.
    'create table ucri2.gateway (version integer not null, acknowledged bigint not null default 0)',
    'insert into ucri2.gateway (version) values (0)',

    // A cursor is random, so one that a backup lacks never names another event. A row that is purged or erased
    // loses only its `incident` and `body`, so its cursor stays good. `body` is JSON, which may hold what `jsonb` refuses.
    `create table ucri2.gateway_events (
      cursor uuid primary key default gen_random_uuid(),
      position bigint,
      at timestamptz not null default clock_timestamp(),
      incident uuid,
      body text)`,
    'create index on ucri2.gateway_events (position) where body is not null',
    'create index on ucri2.gateway_events (incident) where incident is not null',
    'create sequence ucri2.gateway_positions',

    // Two handlers could commit in another order than that of their inserts, and a reader would pass the slower one.
    // So an event gets its position during the commit, under a lock that is released when the event is visible.
    // No client has a turn in between, so a frozen instance cannot hold that lock.
    `create function ucri2.gateway_place_event() returns trigger language plpgsql as $$
      begin
        perform pg_advisory_xact_lock(hashtextextended(tg_table_schema || '/gateway events', 0));
        update ucri2.gateway_events set position = nextval('ucri2.gateway_positions') where cursor = new.cursor;
        perform pg_notify('ucri2_gateway', tg_table_schema);
        return null;
      end $$`,
    `create constraint trigger place_event after insert on ucri2.gateway_events
      deferrable initially deferred for each row execute function ucri2.gateway_place_event()`,

    // `key` and `request` are hashes. `made` is the id of a conversation, or of a text about `incident`.
    `create table ucri2.gateway_keys (
      key text primary key,
      request text not null,
      at timestamptz not null default clock_timestamp(),
      incident uuid,
      made text)`,
    'create index on ucri2.gateway_keys (incident) where incident is not null',
  ],
  [
    // When to look whether an unacknowledged event has expired. SQL cannot read the bodies, so each gets a look now.
    'alter table ucri2.gateway_events add check_at timestamptz',
    `update ucri2.gateway_events set check_at = now()
      where body is not null and position > (select acknowledged from ucri2.gateway)`,
  ],
];
