import { describe, expect, it } from 'vitest';
import { database } from '#tools/testing/control-room/database.js';
import { databaseOf } from '../database/connect.js';
import { USUAL_LIMITS } from '../database/database.js';
import { migrate } from './migrate.js';
import { sqlOn } from './sql.js';
import { MIGRATIONS } from './tables.js';

const OID = '2.999.1';
const migrateTo = (schema, migrations, oid = OID) =>
  databaseOf(database).transaction(USUAL_LIMITS, (connection) =>
    migrate(sqlOn(connection, schema), oid, migrations),
  );
const roomIn = async (schema) => (await database.query(`select oid, version from "${schema}".room`)).rows;
const NEXT = [...MIGRATIONS, ['alter table ucri2.events add column priority integer']];

describe('migrate', () => {
  it('runs each step once, however many instances start together', async () => {
    await Promise.all([MIGRATIONS, MIGRATIONS, MIGRATIONS].map((each) => migrateTo('together', each)));
    await Promise.all([NEXT, NEXT, NEXT].map((each) => migrateTo('together', each)));
    expect(await roomIn('together')).toEqual([{ oid: OID, version: NEXT.length }]);
  });

  it('leaves the tables as they were if a step fails', async () => {
    await migrateTo('failing', MIGRATIONS);
    await expect(migrateTo('failing', [...NEXT, ['select nothing']])).rejects.toMatchObject({
      code: '42703',
    });
    expect(await roomIn('failing')).toEqual([{ oid: OID, version: MIGRATIONS.length }]);
    await migrateTo('failing', NEXT);
  });

  it('uses an empty schema that is there already, even one named like a keyword', async () => {
    await database.query('create schema "user"');
    await migrateTo('user', MIGRATIONS);
    expect(await roomIn('user')).toHaveLength(1);
  });

  it('refuses tables from a later release, and those of another OID', async () => {
    await migrateTo('later', NEXT);
    await expect(migrateTo('later', MIGRATIONS)).rejects.toThrow('Upgrade @ucri2/control-room');
    await expect(migrateTo('later', NEXT, '2.999.2')).rejects.toThrow(`belongs to the OID ${OID}`);
  });
});
