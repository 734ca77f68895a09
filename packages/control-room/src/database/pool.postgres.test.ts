import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { database } from '#tools/testing/control-room/database.js';
import { forwardedPool, lockTable, newPool } from '#tools/testing/control-room/pools.js';
import { rejection, until } from '#tools/testing/control-room/rooms.js';
import { USUAL_LIMITS } from './database.js';
import { poolDatabase } from './pool.js';

const takeLock = (connection) => connection.query('select pg_advisory_xact_lock(112)');
const WAITING = "wait_event_type = 'Lock'";

async function newTable(name, constraint = '') {
  await database.query(`create table ${name} (number integer ${constraint})`);
  return {
    insert: (connection) => connection.query(`insert into ${name} values (112)`),
    count: async () => (await database.query(`select from ${name}`)).rows.length,
  };
}

it('the server frees the locks of a transaction that has fallen silent, which then cannot commit', async () => {
  const { transaction } = poolDatabase(newPool());
  let hasPassedOn = false;
  const frozen = transaction({ ...USUAL_LIMITS, idleMs: 1000 }, async (connection) => {
    await takeLock(connection);
    await transaction(USUAL_LIMITS, takeLock);
    hasPassedOn = true;
  });
  await expect(frozen).rejects.toMatchObject({ name: 'DatabaseError' });
  expect(hasPassedOn).toBe(true);
});

describe('a statement that waits for a lock', () => {
  it("is not taken for lost, and outlasts the pool's shorter time limits", async () => {
    const { insert, count } = await newTable('patient');
    const pools = [{}, { query_timeout: 200 }, { statement_timeout: 200 }, { lock_timeout: 200 }].map(
      newPool,
    );
    const unlock = await lockTable('patient');
    const inserts = pools
      .map(poolDatabase)
      .flatMap((each) => [insert(each), each.transaction(USUAL_LIMITS, insert)]);
    // The watchdog looks within four seconds.
    await Promise.all([...inserts, sleep(4500).then(unlock)]);
    expect(await count()).toBe(8);
  });

  it('is ended in the server when the room gives up on it', async () => {
    const { insert, count } = await newTable('given_up');
    const pool = newPool();
    const unlock = await lockTable('given_up');
    const alone = rejection(insert(poolDatabase(pool)));
    const abandoned = poolDatabase(pool).transaction(
      { lockMs: 600_000, stepMs: 600_000, idleMs: 600_000 },
      async (connection) => {
        insert(connection).catch(() => {});
        await until(async () => (await pool.backends(WAITING)).length === 2);
        throw new Error('The handler is too slow');
      },
    );
    await expect(abandoned).rejects.toThrow('too slow');
    expect(await alone).toMatchObject({ code: 'ETIMEDOUT' });
    await until(async () => (await pool.backends(WAITING)).length === 0);
    await unlock();
    expect(await count()).toBe(0);
  });
});

describe('mayHaveCommitted', () => {
  it.each(['cut', 'halfOpen'])('is true when the reply to COMMIT is lost (%s)', async (how) => {
    const { insert, count } = await newTable(`lost_${how}`);
    const { network, pool } = await forwardedPool();
    const error = await rejection(
      poolDatabase(pool).transaction(USUAL_LIMITS, (connection) => {
        network.loseReplyTo('commit', how);
        return insert(connection);
      }),
    );
    expect(error).toMatchObject({ name: 'DatabaseError', mayHaveCommitted: true });
    expect(error.message).toMatch(/the connection .* may have been committed/);
    expect(await count()).toBe(1);
  });

  it('is false when the connection is lost before COMMIT is sent', async () => {
    const { insert, count } = await newTable('lost_before');
    const { network, pool } = await forwardedPool();
    const error = await rejection(
      poolDatabase(pool).transaction(USUAL_LIMITS, async (connection) => {
        await insert(connection);
        network.cut();
        await until(() => connection.isLost);
      }),
    );
    expect([error.mayHaveCommitted, await count()]).toEqual([false, 0]);
  });

  it.each([
    ['refuses', '23505', 'unique deferrable initially deferred'],
    ['rolls back in answer to', '25P02', 'unique'],
  ])('is false when the server %s COMMIT', async (_, code, constraint) => {
    const { insert, count } = await newTable(`refused_${code}`, constraint);
    const error = await rejection(
      poolDatabase(database).transaction(USUAL_LIMITS, async (connection) => {
        await insert(connection);
        await insert(connection).catch(() => {});
      }),
    );
    expect([error.code, error.mayHaveCommitted, await count()]).toEqual([code, false, 0]);
  });
});

it.each([
  ['default_transaction_isolation=serializable', 'transaction_isolation', 'read committed'],
  ['synchronous_commit=off', 'synchronous_commit', 'on'],
  ['synchronous_commit=remote_apply', 'synchronous_commit', 'remote_apply'],
])("with %s, the room's statements run with %s %s, and the user's as before", async (given, name, value) => {
  const pool = newPool({ options: `-c ${given}`, max: 1 });
  const read = async (on) => (await on.query('select current_setting($1) as value', [name])).rows[0].value;
  expect(await read(poolDatabase(pool))).toBe(value);
  expect(await poolDatabase(pool).transaction(USUAL_LIMITS, read)).toBe(value);
  expect(await read(pool)).toBe(given.split('=')[1]);
});
