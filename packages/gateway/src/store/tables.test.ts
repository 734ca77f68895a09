import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openControlRoom } from '@ucri2/control-room';
import { sqlOf } from '@ucri2/control-room/internal';
import { describe, expect, it } from 'vitest';
import { restoreDump } from '#tools/testing/control-room/database.js';
import { database, newAccount, newGateway, until } from '#tools/testing/gateway/gateways.js';
import { ROOT } from '#tools/workspace.js';
import { migrate } from './migrate.js';
import { MIGRATIONS } from './tables.js';

// Users hold tables like these. For a new version, add a dump; never change one.
const fixture = (name) => readFileSync(join(ROOT, 'tools', 'fixtures', name), 'utf8');

function restore(version, ofRoom) {
  const dump =
    fixture(`tables-version-${ofRoom}.sql`).replaceAll(`released_${ofRoom}`, `gateway_${version}`) +
    fixture(`gateway-tables-version-${version}.sql`);
  return restoreDump(dump);
}

it("the newest version of the gateway's tables has a dump", () => {
  expect(fixture(`gateway-tables-version-${MIGRATIONS.length}.sql`)).toContain(
    `gateway_${MIGRATIONS.length}.gateway`,
  );
});

describe('the tables of version 1', async () => {
  await restore(1, 1);
  // The tables keep half a surrogate pair, and a reply has U+FFFD for it.
  const stored = JSON.parse(fixture('gateway-tables-version-1.json').replace(/\\ud8\w\w/g, '\ufffd'));
  const options = { ...(await newAccount({ oid: '2.999.7.1' })), schema: 'gateway_1' };

  it('open whole: every event, cursor, id and key, and new events come behind them', async () => {
    const { get, post } = await newGateway(options);
    const read = async (query) => (await get(`/v1/events?${query}`)).body.events;
    const { firstCursor, erasedCursor, acknowledged, unacknowledged, requests } = stored;
    const all = [...acknowledged, ...unacknowledged];
    expect(await read(`after=${firstCursor}&limit=${all.length}`)).toMatchObject(all);
    for (const start of ['', `&after=${erasedCursor}`])
      expect(await read(`limit=${unacknowledged.length}${start}`)).toMatchObject(unacknowledged);
    for (const { path, body, key, status, reply } of requests)
      expect(await post(path, body, key)).toMatchObject({ status, body: reply });
    // The room's tables hold events that were not handed out.
    await until(async () =>
      (await read(`after=${all.at(-1).cursor}`)).some(({ type }) => type === 'notified'),
    );
  });

  it('have the columns and indexes of new ones', async () => {
    const layoutOf = ({ sql, options: { schema } }) =>
      sql(
        `select concat_ws(' ', table_name, column_name, data_type, is_nullable) from information_schema.columns
        where table_schema = $1 and table_name like 'gateway%'
        union all select replace(indexdef, $1, '') from pg_indexes where schemaname = $1 and tablename like 'gateway%' order by 1`,
        [schema],
      );
    expect(await layoutOf(await newGateway(options))).toEqual(await layoutOf(await newGateway()));
  });
});

it('the tables of version 2 open whole', async () => {
  await restore(2, 3);
  // So that the opening has expired, whatever the date is.
  await database.query(
    "update gateway_2.gateway_events set body = replace(body, '2026-', '2025-'), check_at = check_at - interval '1 year'",
  );
  const { get, post } = await newGateway({
    ...(await newAccount({ oid: '2.999.9.1' })),
    schema: 'gateway_2',
  });
  const messageId = 'ed9ffb2d-54d6-4fe0-8f76-bd70597f5988';
  expect((await get('/v1/events?limit=2')).body.events).toMatchObject([
    {
      ...{ cursor: 'fd54f4ca-3ea7-4afc-afe1-3c0018304545', id: '9-my1sq34s', alarm: 'expired' },
      conversation: { opening: { missionLocation: { address: { street: 'Amselstieg' } } } },
    },
    { cursor: '3f613183-7566-47a4-a3b1-35f755f7f3ca', messageId, alarmId: '1-my1sq3a5' },
  ]);
  const message = {
    sharedIncidentId: '7c1f0d52-9a3e-4b68-8f21-5d0c6e4a9b37',
    notifications: [{ timestamp: '2026-05-12T14:03:00Z', message: 'Zufahrt von Norden.' }],
  };
  expect((await post('/v1/texts', { to: '2.999.404', message }, 'text')).body.messageId).toBe(messageId);
});

it('the migration to version 2 asks for a look at each unacknowledged event', async () => {
  const sql = sqlOf(
    await openControlRoom({ ...(await newAccount()), apps: [], database, schema: 'gateway_before_2' }),
  );
  await migrate(sql, MIGRATIONS.slice(0, 1));
  for (const body of ['acknowledged', 'waits'])
    await sql.execute`insert into ucri2.gateway_events (body) values (${body})`;
  await sql.execute`update ucri2.gateway set acknowledged = 1`;
  await migrate(sql);
  expect(await sql`select body from ucri2.gateway_events where check_at <= now()`).toEqual([
    { body: 'waits' },
  ]);
});

it('a later release migrates the tables once, and this one then refuses them', async () => {
  const gateway = await newGateway();
  const sql = sqlOf(await openControlRoom(gateway.options));
  const later = [...MIGRATIONS, ['alter table ucri2.gateway_keys add column remark text']];
  for (let run = 0; run < 2; run++) await migrate(sql, later);
  expect(await gateway.sql('select remark from ucri2.gateway_keys')).toEqual([]);
  await expect(gateway.twin()).rejects.toThrow(/have version 3, and this release knows 2/);
});
