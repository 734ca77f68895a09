import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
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

const PER_ROUND = 8;
const LIMITS = { answerWithin: 30, confirmWithin: 20 };

function discardingMishapsOf({ sandbox, rooms }) {
  return {
    failDelivery: () => sandbox.faults.failDelivery(5),
    async forgetfulBroker(room) {
      // A frozen room fetches nothing, so there is something to forget.
      const children = room.instances.map(({ child }) => child);
      for (const child of children) child.kill('SIGSTOP');
      await until(() => rooms.some(({ oid }) => sandbox.waiting(oid) > 0), 2000).catch(() => {});
      await sleep(500);
      sandbox.faults.restart({ keepMessages: false });
      for (const child of children) child.kill('SIGCONT');
    },
  };
}

/** A correction of each transport that stays booked, and of each resource request. */
function changesOf(orders) {
  return orders
    .filter(({ name }) => name === 'accepted' || name === 'deployed,rejected')
    .map(({ opening, ...order }) => {
      const sentAt = { [order.app.conversation.sentAtField]: new Date().toISOString() };
      return { ...order, opening: { ...opening, ...sentAt, issue: 'Zugang über den Hof' } };
    });
}

async function haveTimeLimitsRunOut(scene) {
  for (const room of scene.rooms) {
    const unanswered = await room.reader.conversations({
      role: 'sender',
      awaitingAnswer: true,
      limit: 10_000,
    });
    // Rule 4 gives an alarm two seconds.
    if (unanswered.some(({ answerBy }) => Date.parse(answerBy) + 2000 > Date.now())) return false;
    if ((await deliveriesOf(room)).some((delivery) => delivery === 'queued' || delivery === 'sent'))
      return false;
  }
  return isIdle(scene);
}

/** For each incident: what each side holds in its newest conversation, and whether either has raised an alarm. */
async function outcomesOf({ pool, rooms }) {
  const outcomes = new Map();
  for (const room of rooms) {
    const { rows } = await pool.query(
      `select conversation from ${room.schema}.worklist where alarm is not null`,
    );
    for (const each of await conversationsOf(room)) {
      const outcome = outcomes.get(subjectOf(each)) ?? { hasAlarm: false };
      outcome[each.role] ??= { status: statusOf(each), opening: each.opening };
      outcome.hasAlarm ||= rows.some(({ conversation }) => conversation === each.id);
      outcomes.set(subjectOf(each), outcome);
    }
  }
  return [...outcomes.values()];
}

it('when the broker also discards messages, two rooms agree on each conversation, or one has raised an alarm', {
  timeout: 900_000,
}, async () => {
  const scene = await setUp(LIMITS);
  const [keeping, discarding] = [mishapsOf(scene), discardingMishapsOf(scene)];
  const mishaps = { ...keeping, ...discarding };
  const plan = planOf([keeping, ...Array(6).fill(discarding)].flatMap(Object.keys));
  const orders = ordersOf(scene, (plan.length + 1) * PER_ROUND);
  const ordersIn = (round) => orders.slice(round * PER_ROUND, (round + 1) * PER_ROUND);

  for (const [round, { name, delayMs, victim }] of plan.entries()) {
    await place(scene, [...ordersIn(round), ...changesOf(round > 0 ? ordersIn(round - 1) : [])]);
    await sleep(delayMs);
    await mishaps[name](scene.rooms[victim]);
  }
  await place(scene, ordersIn(plan.length));
  await until(() => sleep(1000).then(() => haveTimeLimitsRunOut(scene)), 400_000);

  const disagreements = (outcomes) =>
    outcomes.filter(({ sender, receiver }) => !isDeepStrictEqual(sender, receiver));
  const outcomes = await outcomesOf(scene);
  expect(outcomes).toHaveLength(orders.length);
  expect(disagreements(outcomes).filter(({ hasAlarm }) => !hasAlarm)).toEqual([]);
  // The rule would also hold if nothing had been lost, or if everything had raised an alarm.
  expect(disagreements(outcomes).length).toBeGreaterThan(0);
  expect(outcomes.filter(({ hasAlarm }) => !hasAlarm).length).toBeGreaterThan(0);
  expect(accidents).toEqual([]);
});
