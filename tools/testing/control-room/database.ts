import pg from 'pg';
import { afterAll, inject } from 'vitest';
import { sharedPglite, tidyUp } from './shared-pglite.js';

export const postgresUrl = inject('postgresUrl');

/** PostgreSQL in the project of that name, and else PGlite. */
export const database = postgresUrl
  ? new pg.Pool({ connectionString: postgresUrl, max: 20 })
  : await sharedPglite();
afterAll(() => (postgresUrl ? database.end() : tidyUp()));

/** Runs several statements, which PGlite's `query` refuses. */
export function restoreDump(dump) {
  return postgresUrl ? database.query(dump) : database.exec(dump);
}

const hostileUrl = inject('hostileUrl');

function hostilePool() {
  const pool = new pg.Pool({
    ...{ connectionString: hostileUrl, max: 20, binary: true, client_encoding: 'latin1' },
    types: { getTypeParser: (oid) => (value) => ({ oid, value }) },
  });
  afterAll(() => pool.end());
  return pool;
}

/** What the rooms get. In the project `hostile`, it is the same database with settings that nobody should need. */
export const roomsDatabase = hostileUrl ? hostilePool() : database;

/** A transaction as a user of either database writes one. It commits unless `work` throws. */
export async function usersTransaction(work) {
  if (!postgresUrl) return database.transaction(work);
  const client = await roomsDatabase.connect();
  try {
    await client.query('begin isolation level read committed');
    const result = await work(client);
    await client.query('commit');
    return result;
  } catch (error) {
    await client.query('rollback');
    throw error;
  } finally {
    client.release();
  }
}

/** A test's query, in which `ucri2.` stands for the schema. */
export async function queryIn(schema, text, params, on = database) {
  return (await on.query(text.replaceAll('ucri2.', `${schema}.`), params)).rows;
}
