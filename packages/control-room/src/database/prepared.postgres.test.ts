import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { postgresUrl } from '#tools/testing/control-room/database.js';
import { USUAL_LIMITS } from './database.js';
import { poolDatabase } from './pool.js';

const STATEMENT = 'select * from calls';

/** A pool of one connection, on which `STATEMENT` has been prepared. */
async function afterFirstUse() {
  const pool = new pg.Pool({ connectionString: postgresUrl, max: 1 });
  onTestFinished(() => pool.end());
  await pool.query('create temporary table calls (number integer)');
  const database = poolDatabase(pool);
  const addCall = () =>
    database.transaction(USUAL_LIMITS, async (connection) => {
      await connection.query('insert into calls values (112)');
      return (await connection.queryPrepared(STATEMENT)).rows.length;
    });
  const prepared = async () => (await pool.query('select statement from pg_prepared_statements')).rows;
  await addCall();
  return { pool, addCall, prepared };
}

it('prepares a statement once for a connection', async () => {
  const { addCall, prepared } = await afterFirstUse();
  expect(await addCall()).toBe(2);
  expect(await prepared()).toEqual([{ statement: STATEMENT }]);
});

it.each([
  ['a pooler has lost the statement', 'deallocate all'],
  ['a migration has changed its columns', 'alter table calls add column caller text'],
])('a transaction takes effect exactly once after %s', async (_, mishap) => {
  const { pool, addCall } = await afterFirstUse();
  await pool.query(mishap);
  expect([await addCall(), await addCall()]).toEqual([2, 3]);
});

it('does not repeat a transaction whose statement has failed for another reason', async () => {
  const { pool } = await afterFirstUse();
  let attempts = 0;
  const failing = poolDatabase(pool).transaction(USUAL_LIMITS, (connection) => {
    attempts++;
    return connection.queryPrepared('select 1 / 0');
  });
  await expect(failing).rejects.toMatchObject({ code: '22012' });
  expect(attempts).toBe(1);
});
