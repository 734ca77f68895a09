import { app, Handover, Incident } from '@ucri2/incident-transfer';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { postgresUrl } from '#tools/testing/control-room/database.js';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newPool } from '#tools/testing/control-room/pools.js';
import { newPeer, newRoom } from '#tools/testing/control-room/rooms.js';
import { emptyPglite } from '#tools/testing/pglite.js';

const boxed = (value) => ({ boxed: String(value) });

async function boxingDatabase() {
  if (postgresUrl)
    return newPool({ types: { getTypeParser: (oid) => (oid === 25 ? boxed : pg.types.getTypeParser(oid)) } });
  const pglite = await emptyPglite({
    parsers: { 25: boxed },
    serializers: { 20: () => 'wrong', 25: () => 'wrong' },
  });
  onTestFinished(() => pglite.close());
  return pglite;
}

it("a parser for text changes the handler's own results, and none of the room's", async () => {
  const [room, peer] = [await newRoom({ database: await boxingDatabase() }), await newPeer()];
  const incident = openingOf(app);
  const seen = [];
  room.start(async ({ conversation: { id, state } }, transaction) => {
    const accepted = await room.reply(id, Handover.accept(state));
    const completed = await room.reply(id, Handover.complete(accepted.state), { transaction });
    seen.push(completed.state.status, (await transaction.query("select 'Tür' as word")).rows);
  });
  await peer.send(room, Incident, incident);
  expect((await room.event('opened')).conversation.opening).toEqual(incident);
  await room.stop();
  expect([seen, room.errors]).toEqual([['completed', [{ word: { boxed: 'Tür' } }]], []]);
});
