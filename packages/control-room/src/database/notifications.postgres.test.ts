import { expect, it } from 'vitest';
import { database } from '#tools/testing/control-room/database.js';
import { forwardedPool, newPool } from '#tools/testing/control-room/pools.js';
import { until } from '#tools/testing/control-room/rooms.js';
import { poolDatabase } from './pool.js';

function subscribe(pool, channel) {
  const [stop, payloads] = [new AbortController(), new Set()];
  const ended = poolDatabase(pool).listen(channel, (payload) => payloads.add(payload), stop.signal);
  const hears = (payload) =>
    until(() =>
      database.query('select pg_notify($1, $2)', [channel, payload]).then(() => payloads.has(payload)),
    );
  return { payloads, ended, hears, stop: () => stop.abort() };
}

it('gives each channel to its own subscriber, and frees the connection when the last has left', async () => {
  const pool = newPool();
  const north = subscribe(pool, 'north');
  await north.hears('first');
  const south = subscribe(pool, 'south');
  await south.hears('second');
  north.stop();
  await north.ended;
  await south.hears('third');
  expect([[...north.payloads], [...south.payloads], pool.totalCount]).toEqual([
    ['first'],
    ['second', 'third'],
    1,
  ]);
  south.stop();
  await until(() => pool.totalCount === 0);
});

it('tells every subscriber of a lost connection, and then takes a new one', async () => {
  const { network, pool } = await forwardedPool();
  const subscribers = [subscribe(pool, 'east'), subscribe(pool, 'west')];
  await subscribers[1].hears('before');
  network.cut();
  await Promise.all(subscribers.map(({ ended }) => expect(ended).rejects.toThrow('the connection was lost')));
  const again = subscribe(pool, 'east');
  await again.hears('after');
  again.stop();
});
