import { app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { openingOf } from '#tools/testing/control-room/messages.js';
import { newRoom, rejection } from '#tools/testing/control-room/rooms.js';

it("room.transaction stores the user's rows and the room's calls together, or not at all", async () => {
  const room = await newRoom();
  await room.sql('create table ucri2.own (id text)');
  let lent = {};
  function handOver(afterwards) {
    return room.transaction(async (transaction) => {
      lent = transaction;
      const { id } = await room.open(Incident, openingOf(app), { to: '2.999.404', answerWithin: 60 });
      await room.transaction(({ query }) =>
        query(`insert into ${room.options.schema}.own values ($1)`, [id]),
      );
      await afterwards?.();
      return id;
    });
  }
  const failure = new Error('The dispatch system has failed');
  expect(await rejection(handOver(() => Promise.reject(failure)))).toBe(failure);
  const id = await handOver();
  expect([await room.sql('select id from ucri2.own'), await room.conversations()]).toMatchObject([
    [{ id }],
    [{ id }],
  ]);
  expect(await rejection(lent.query('select 1'))).toBeInstanceOf(TypeError);
});
