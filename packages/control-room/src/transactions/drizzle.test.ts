import { app, Incident } from '@ucri2/incident-transfer';
import { drizzle } from 'drizzle-orm/pglite';
import { expect, it } from 'vitest';
import { database, postgresUrl } from '#tools/testing/control-room/database.js';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newRoom } from '#tools/testing/control-room/rooms.js';
import { fromDrizzle } from './drizzle.js';

it.skipIf(postgresUrl)('fromDrizzle commits and rolls back on PGlite too', async () => {
  const [room, db] = [await newRoom(), drizzle({ client: database })];
  const open = (tx) =>
    room.open(Incident, openingOf(app), { to: '2.999.9', answerWithin: 60, transaction: fromDrizzle(tx) });
  const kept = await db.transaction(open);
  await expect(db.transaction((tx) => open(tx).then(() => tx.rollback()))).rejects.toThrow('Rollback');
  expect(await room.conversations()).toEqual([kept]);
});
