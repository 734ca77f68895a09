import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { sqlOn } from '../store/sql.js';
import { database } from '../testing/database.js';
import { openingOf } from '../testing/messages.js';
import { newPeer, newRoom } from '../testing/rooms.js';
import { takeInConfirmation } from './status.js';

it("only status 200 for a sent message's own recipient confirms it", async () => {
  const [room, peer] = [(await newRoom()).start(), await newPeer()];
  const { id } = await room.open(Incident, openingOf(app), { to: peer.oid, answerWithin: 600 });
  await room.settled();
  const [{ messageId: refMessageId }] = await room.history(id);
  const outcomes = [];
  for (const [destination, statusCode] of [
    ['2.999.404', 200],
    [peer.oid, 502],
    [peer.oid, 200],
  ]) {
    const isConfirmed = await takeInConfirmation(sqlOn(database, room.options.schema), {
      appId: 'transport_layer_messages',
      schemaId: 'message_delivery_status',
      message: { refMessageId, destination, statusCode },
    });
    outcomes.push([isConfirmed, (await room.conversation(id)).delivery]);
  }
  expect(outcomes).toEqual([
    [false, 'sent'],
    [false, 'sent'],
    [true, 'delivered'],
  ]);
});
