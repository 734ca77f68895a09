import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { startForwarder } from '../../postgres/forwarder.js';
import { database, postgresUrl } from './database.js';

/** A pool as a user makes one: with default settings, and no listener for its errors. It ends with the test. */
export function newPool(options) {
  const name = randomUUID();
  const pool = new pg.Pool({ connectionString: postgresUrl, application_name: name, ...options });
  onTestFinished(() => pool.ending || pool.end());
  /** The server's processes that belong to this pool. */
  async function backends(condition = 'true') {
    const query = `select pid from pg_stat_activity where application_name = $1 and ${condition}`;
    return (await database.query(query, [name])).rows.map(({ pid }) => pid);
  }
  return Object.assign(pool, { backends });
}

/** A pool whose network the test controls. */
export async function forwardedPool(options) {
  const network = await startForwarder(postgresUrl);
  onTestFinished(network.close);
  return { network, pool: newPool({ connectionString: network.url, ...options }) };
}

/** Opens all of a default pool's free connections, and leaves them idle. */
export function fill(pool) {
  return Promise.all(Array.from({ length: 10 }, () => pool.query('select pg_sleep(0.1)')));
}

/** Holds a table's strongest lock until the function that it gives is called, or the test ends. */
export async function lockTable(name) {
  const client = new pg.Client({ connectionString: postgresUrl });
  await client.connect();
  await client.query(`begin; lock table ${name}`);
  onTestFinished(() => client.end());
  return () => client.end();
}

/** The URL of the same database for another role. */
export function urlFor(role) {
  return Object.assign(new URL(postgresUrl), { username: role }).href;
}
