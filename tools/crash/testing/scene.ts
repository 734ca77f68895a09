import { setTimeout as sleep } from 'node:timers/promises';
import { openControlRoom } from '@ucri2/control-room';
import { startSandbox } from '@ucri2/sandbox';
import fc from 'fast-check';
import pg from 'pg';
import { expect, onTestFinished, vi } from 'vitest';
import { startCluster } from '../../postgres/cluster.js';
import { openingOf, resourcesNamed } from '../../testing/control-room/messages.js';
import { scratchFolder } from '../../testing/processes.js';
import { SEED } from '../../testing/values.js';
import { PLAYS } from './plays.js';
import { bundleInstance, startInstance } from './processes.js';

const { dir } = scratchFolder();
const seeded = (arbitrary, numRuns) => fc.sample(arbitrary, { ...SEED, numRuns, unbiased: true });

/** The exits of instances that the test has not caused. */
export const accidents = [];

export function until(condition, timeout = 60_000) {
  return vi.waitUntil(
    () => {
      expect(accidents).toEqual([]);
      return condition();
    },
    { timeout, interval: 50 },
  );
}

/** Two rooms of two processes each. `limits` has their `answerWithin` and `confirmWithin`. */
export async function setUp(limits) {
  const cluster = await startCluster();
  const sandbox = await startSandbox();
  const pool = new pg.Pool({ connectionString: cluster.url }).on('error', () => {});
  onTestFinished(() => Promise.all([pool.end().then(cluster.remove), sandbox.close()]));
  const file = await bundleInstance(dir);
  const accounts = [await sandbox.addParticipant(), await sandbox.addParticipant()];
  const rooms = [];
  for (const [index, schema] of ['north', 'south'].entries()) {
    const account = accounts[index];
    const reader = await openControlRoom({ ...account, apps: [], database: pool, schema });
    await pool.query(`create table ${schema}.orders (id serial, play integer, opening json);
      create table ${schema}.worklist (event text, type text, conversation text, message_id text, alarm text)`);
    const settings = { url: cluster.url, schema, account, peer: accounts[1 - index].oid, ...limits };
    const instances = [1, 2].map(() => startInstance(file, settings, accidents));
    rooms.push({ schema, oid: account.oid, reader, instances });
  }
  return { cluster, sandbox, pool, rooms };
}

/** What can go wrong, each given the room that it is to hit. None of these discards a message. */
export function mishapsOf({ cluster, sandbox: { faults } }) {
  const listenerOf = ({ instances }) => until(() => instances.find(({ listening }) => listening));
  const otherThan = (one, { instances }) => instances.find((each) => each !== one);
  return {
    killListener: async (room) => (await listenerOf(room)).killAndRestart(),
    killOther: async (room) => otherThan(await listenerOf(room), room).killAndRestart(),
    async freezeListener(room) {
      const frozen = await listenerOf(room);
      frozen.child.kill('SIGSTOP');
      await until(() => otherThan(frozen, room).listening);
      frozen.child.kill('SIGCONT');
      // A commit of its own may still be on its way, which a restart of the broker would make unsafe.
      await until(() => !frozen.listening);
    },
    restartDatabase: () => cluster.crash().then(cluster.start),
    restartBroker: () => faults.restart({ keepMessages: true }),
    async startingBroker() {
      faults.starting(true);
      await sleep(500);
      faults.starting(false);
    },
    dropReplies: () =>
      ['send', 'receive', 'commit', 'token', 'registry'].map((endpoint) => faults.dropReply(endpoint, 2)),
    duplicate: () => faults.duplicate(5),
    reorder: () => [1, 2, 3].map(faults.reorder),
    expireTokens: faults.expireTokens,
    expireMessages: faults.expireMessages,
  };
}

export function statusOf({ state }) {
  return state.status ?? state.requests.map(({ status }) => status).join();
}

/** These mishaps in a seeded order, each with its moment and the room that it hits. */
export function planOf(names) {
  const [shuffled] = seeded(fc.shuffledSubarray(names, { minLength: names.length }), 1);
  const moments = seeded(fc.record({ delayMs: fc.nat(400), victim: fc.nat(1) }), names.length);
  return shuffled.map((name, round) => ({ name, ...moments[round] }));
}

/** Seeded conversations, which the two rooms open in turn. */
export function ordersOf({ rooms }, count) {
  return seeded(fc.nat(PLAYS.length - 1), count).map((play, index) => {
    const { app, name } = PLAYS[play];
    const resources = app.id === 'resource_request' && {
      requestedResources: resourcesNamed(`${index}a`, `${index}b`),
    };
    return {
      room: rooms[index % 2],
      play,
      app,
      name,
      opening: openingOf(app, { internalId: name, ...resources }),
    };
  });
}

export async function place({ pool }, orders) {
  for (const { room, play, opening } of orders)
    await pool.query(`insert into ${room.schema}.orders (play, opening) values ($1, $2)`, [play, opening]);
}

export const conversationsOf = ({ reader }, role) => reader.conversations({ role, limit: 10_000 });

export const subjectOf = ({ state }) => state.sharedIncidentId ?? state.requestId;

/** Whether no order, message or event waits. It looks three times, since work moves while it looks. */
export async function isIdle({ pool, rooms, sandbox }) {
  for (const { reader, oid, schema } of [...rooms, ...rooms, ...rooms]) {
    const { outbox, events } = await reader.status();
    const { rows } = await pool.query(`select from ${schema}.orders`);
    if (outbox.count + events.count + rows.length + sandbox.waiting(oid) > 0) return false;
  }
  return true;
}

/** What has become of each own message. */
export async function deliveriesOf(room) {
  const deliveries = [];
  for (const { id } of await conversationsOf(room))
    deliveries.push(...(await room.reader.history(id)).flatMap(({ delivery }) => delivery ?? []));
  return deliveries;
}
