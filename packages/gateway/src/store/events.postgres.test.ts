import { openControlRoom } from '@ucri2/control-room';
import { sqlOf } from '@ucri2/control-room/internal';
import { expect, it, onTestFinished } from 'vitest';
import { database, newGateway, until } from '#tools/testing/gateway/gateways.js';
import { appendEvent, eventsAfter } from './events.js';

/** Handlers that each have stored an event, and have not committed yet. */
async function handlers(...ids) {
  const room = await openControlRoom((await newGateway()).options);
  const clients = [];
  for (const id of ids) {
    const client = await database.connect();
    onTestFinished(() => client.release(true));
    await client.query('begin');
    await appendEvent(sqlOf(room, client), { id });
    clients.push(client);
  }
  return { clients, read: (after) => eventsAfter(sqlOf(room), after, 100) };
}

it('an event that is committed late comes behind the cursors that were handed out', async () => {
  const { clients, read } = await handlers('slow', 'fast');
  await clients[1].query('commit');
  const [{ cursor, event }] = await read();
  await clients[0].query('commit');
  expect([event, await read(cursor)]).toMatchObject([{ id: 'fast' }, [{ event: { id: 'slow' } }]]);
});

it('while one event has its position and is not yet visible, no other overtakes it', async () => {
  const { clients, read } = await handlers('slow', 'fast');
  // This halts the first handler in the middle of its commit.
  await clients[0].query('set constraints all immediate');
  let hasOvertaken = false;
  const committing = clients[1].query('commit').then(() => {
    hasOvertaken = true;
  });
  const isBlocked = async () =>
    (await database.query('select from pg_locks where pid = $1 and not granted', [clients[1].processID]))
      .rowCount;
  await until(() => hasOvertaken || isBlocked());
  expect(await read()).toEqual([]);
  await Promise.all([clients[0].query('commit'), committing]);
  expect((await read()).map(({ event }) => event.id)).toEqual(['slow', 'fast']);
});
