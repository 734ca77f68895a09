import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { database } from '#tools/testing/control-room/database.js';
import { forwardedPool, newPool, urlFor } from '#tools/testing/control-room/pools.js';
import { newRoom, rejection } from '#tools/testing/control-room/rooms.js';

await database.query("create role guarded login password 'Richtig'");

async function ended() {
  const pool = newPool();
  await pool.end();
  return pool;
}

async function silent(options) {
  const { network, pool } = await forwardedPool(options);
  network.silent(true);
  return pool;
}

it.each([
  [
    'the server asks for a password, and the pool has none',
    () => newPool({ connectionString: urlFor('guarded') }),
  ],
  [
    'password authentication failed',
    () => newPool({ connectionString: `${urlFor('guarded')}?password=Geheim` }),
  ],
  ['the pool asks for TLS, and the server has none', () => newPool({ ssl: true })],
  [
    'nothing listens at its address',
    () => newPool({ connectionString: 'postgres://a:Geheim@127.0.0.1:1/a' }),
  ],
  ['it has been closed', ended],
  ['connectionTimeoutMillis', () => silent({ connectionTimeoutMillis: 50 })],
  [
    'client_encoding must be UTF8, not LATIN1',
    () => newPool({ onConnect: (client) => client.query("set names 'latin1'") }),
  ],
])('says: %s', async (reason, poolOf) => {
  const error = await rejection(newRoom({ database: await poolOf() }));
  expect(error).toMatchObject({
    name: 'DatabaseError',
    message: expect.stringContaining(reason),
    mayHaveCommitted: false,
  });
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('Geheim');
});
