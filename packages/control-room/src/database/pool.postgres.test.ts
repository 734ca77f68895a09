import { expect, it } from 'vitest';
import { database } from '../testing/database.js';
import { USUAL_LIMITS } from './database.js';
import { poolDatabase } from './pool.js';

const { transaction } = poolDatabase(database);
const takeLock = (connection) => connection.query('select pg_advisory_xact_lock(112)');

it('the server frees the locks of a transaction that has fallen silent, which then cannot commit', async () => {
  let hasPassedOn = false;
  const frozen = transaction({ ...USUAL_LIMITS, idleMs: 1000 }, async (connection) => {
    await takeLock(connection);
    await transaction(USUAL_LIMITS, takeLock);
    hasPassedOn = true;
  });
  await expect(frozen).rejects.toMatchObject({ name: 'DatabaseError' });
  expect(hasPassedOn).toBe(true);
});
