import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import {
  accidents,
  conversationsOf,
  deliveriesOf,
  isIdle,
  mishapsOf,
  ordersOf,
  place,
  planOf,
  setUp,
  statusOf,
  subjectOf,
  until,
} from './testing/scene.js';

const CONVERSATIONS = 500;
const PER_ROUND = 10;

/** How many replies a state holds. Each has raised one event. */
function repliesIn({ state }) {
  const { acknowledgement, completion, response, acknowledgements, requests = [] } = state;
  const ofResources = requests.flatMap((each) => [each.acknowledgements, each.assignments, each.deployments]);
  return [acknowledgement, completion, response, acknowledgements, ...ofResources].flat().filter(Boolean)
    .length;
}

it('500 conversations come through kills, freezes and restarts, and each event takes effect once', {
  timeout: 900_000,
}, async () => {
  const scene = await setUp({ answerWithin: 3600 });
  const { pool, rooms } = scene;
  const mishaps = mishapsOf(scene);
  const orders = ordersOf(scene, CONVERSATIONS);
  const wanted = new Map(
    orders.map(({ app, name, opening }) => [app.conversation.subjectOf(opening), name ?? 'answered']),
  );

  for (const { name, delayMs, victim } of planOf(Array(4).fill(Object.keys(mishaps)).flat())) {
    await place(scene, orders.splice(0, PER_ROUND));
    await sleep(delayMs);
    await mishaps[name](rooms[victim]);
  }
  // These also push out the messages that `reorder` still holds back.
  await place(scene, orders);
  await until(() => isIdle(scene), 400_000);

  for (const role of ['sender', 'receiver']) {
    const all = (await Promise.all(rooms.map((room) => conversationsOf(room, role)))).flat();
    expect(all).toHaveLength(CONVERSATIONS);
    expect(new Map(all.map((each) => [subjectOf(each), statusOf(each)]))).toEqual(wanted);
  }
  for (const room of rooms) {
    const { rows } = await pool.query(`select * from ${room.schema}.worklist`);
    const events = [
      ...(await conversationsOf(room, 'receiver')).map(({ id }) => `opened ${id}`),
      ...(await conversationsOf(room, 'sender')).flatMap((each) =>
        Array(repliesIn(each)).fill(`replied ${each.id}`),
      ),
    ];
    // How many messages were waiting when their timeouts were cut short is a matter of chance.
    const [timedOut, others] = [true, false].map((is) =>
      rows.filter(({ type }) => (type === 'undelivered') === is),
    );
    expect(others.map(({ type, conversation }) => `${type} ${conversation}`).sort()).toEqual(events.sort());
    // A repeated opening queues its replies again, and each such round can time out once.
    const { rows: sent } = await pool.query(
      `select message_id, round from ${room.schema}.messages where direction = 'out'`,
    );
    const timeoutsOf = ({ message_id }) => timedOut.filter((row) => row.message_id === message_id).length;
    expect(sent.filter((each) => timeoutsOf(each) > each.round + 1)).toEqual([]);
    expect(new Set(rows.map(({ event }) => event)).size).toBe(rows.length);
    expect(await room.reader.deadLetters()).toEqual([]);
    expect(new Set(await deliveriesOf(room))).toEqual(new Set(['delivered']));
  }
  expect(accidents).toEqual([]);
});
