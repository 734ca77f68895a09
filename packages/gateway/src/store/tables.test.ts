import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '#tools/workspace.js';
import { database, newAccount, newGateway, until } from '../testing/gateways.js';
import { migrate } from './migrate.js';
import { sqlOn } from './store.js';
import { MIGRATIONS } from './tables.js';

// Users hold tables like these. For a new version, add a dump; never change one.
const fixture = (name) => readFileSync(join(ROOT, 'tools', 'fixtures', name), 'utf8');

it("the newest version of the gateway's tables has a dump", () => {
  expect(fixture(`gateway-tables-version-${MIGRATIONS.length}.sql`)).toContain(
    `gateway_${MIGRATIONS.length}.gateway`,
  );
});

describe('the tables of version 1', async () => {
  const dump =
    fixture('tables-version-1.sql').replaceAll('released_1', 'gateway_1') +
    fixture('gateway-tables-version-1.sql');
  await (database.exec ? database.exec(dump) : database.query(dump));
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

it('a later release migrates the tables once, and this one then refuses them', async () => {
  const gateway = await newGateway();
  const { schema } = gateway.options;
  const later = [...MIGRATIONS, ['alter table ucri2.gateway_keys add column remark text']];
  for (let run = 0; run < 2; run++) await migrate(sqlOn(database, schema), schema, later);
  expect(await gateway.sql('select remark from ucri2.gateway_keys')).toEqual([]);
  await expect(gateway.twin()).rejects.toThrow(/have version 2, and this release knows 1/);
});
