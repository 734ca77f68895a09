import { PGlite } from '@electric-sql/pglite';
import pg from 'pg';
import { afterAll, inject } from 'vitest';

export const postgresUrl = inject('postgresUrl');

/** The database of one test file: PostgreSQL in the project of that name, and else PGlite. */
export const database = postgresUrl ? new pg.Pool({ connectionString: postgresUrl, max: 20 }) : new PGlite();
afterAll(() => (postgresUrl ? database.end() : database.close()));

/** A transaction as a user of either database writes one. It commits unless `work` throws. */
export async function usersTransaction(work) {
  if (!postgresUrl) return database.transaction(work);
  const client = await database.connect();
  try {
    await client.query('begin');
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
