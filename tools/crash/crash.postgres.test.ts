import { setTimeout as sleep } from 'node:timers/promises';
import { openControlRoom } from '@ucri2/control-room';
import { startSandbox } from '@ucri2/sandbox';
import fc from 'fast-check';
import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openingOf, resourcesNamed } from '../../packages/control-room/src/testing/messages.js';
import { startCluster } from '../postgres/cluster.js';
import { scratchFolder } from '../testing/processes.js';
import { SEED } from '../testing/values.js';
import { PLAYS } from './testing/plays.js';
import { bundleInstance, startInstance } from './testing/processes.js';

const CONVERSATIONS = 500;
const PER_ROUND = 10;
const { dir } = scratchFolder();
const seeded = (arbitrary, numRuns) => fc.sample(arbitrary, { ...SEED, numRuns, unbiased: true });

/** The exits of instances that the test has not caused. */
const accidents = [];

function until(condition, timeout = 60_000) {
  return vi.waitUntil(
    () => {
      expect(accidents).toEqual([]);
      return condition();
    },
    { timeout, interval: 50 },
  );
}

async function setUp() {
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
      create table ${schema}.worklist (event text, type text, conversation text, message_id text)`);
    const settings = { url: cluster.url, schema, account, peer: accounts[1 - index].oid };
    const instances = [1, 2].map(() => startInstance(file, settings, accidents));
    rooms.push({ schema, oid: account.oid, reader, instances });
  }
  return { cluster, sandbox, pool, rooms };
}

/** What can go wrong, each given the room that it is to hit. No fault of the sandbox here discards a message. */
function mishapsOf({ cluster, sandbox: { faults } }) {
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

function statusOf({ state }) {
  return state.status ?? state.requests.map(({ status }) => status).join();
}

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
  const scene = await setUp();
  const { pool, rooms, sandbox } = scene;
  const mishaps = mishapsOf(scene);
  const names = Object.keys(mishaps);
  const [plan] = seeded(
    fc.shuffledSubarray([...names, ...names, ...names, ...names], { minLength: names.length * 4 }),
    1,
  );
  const moments = seeded(fc.record({ delayMs: fc.nat(400), victim: fc.nat(1) }), plan.length);
  const plays = seeded(fc.nat(PLAYS.length - 1), CONVERSATIONS);
  const wanted = new Map();

  async function order(count) {
    for (const play of plays.slice(wanted.size, wanted.size + count)) {
      const { app, name } = PLAYS[play];
      const resources = app.id === 'resource_request' && {
        requestedResources: resourcesNamed(`${wanted.size}a`, `${wanted.size}b`),
      };
      const opening = openingOf(app, { internalId: name, ...resources });
      await pool.query(
        `insert into ${rooms[wanted.size % 2].schema}.orders (play, opening) values ($1, $2)`,
        [play, opening],
      );
      wanted.set(app.conversation.subjectOf(opening), name ?? 'answered');
    }
  }
  for (const [round, name] of plan.entries()) {
    const { delayMs, victim } = moments[round];
    await order(PER_ROUND);
    await sleep(delayMs);
    await mishaps[name](rooms[victim]);
  }
  // These also push out the messages that `reorder` still holds back.
  await order(CONVERSATIONS);

  const conversationsOf = ({ reader }, role) => reader.conversations({ role, limit: CONVERSATIONS });
  async function isIdle({ reader, oid, schema }) {
    const { outbox, events } = await reader.status();
    const { rows } = await pool.query(`select from ${schema}.orders union all select from ${schema}.inbox`);
    return outbox.count + events.count + rows.length + sandbox.waiting(oid) === 0;
  }
  await until(async () => {
    for (const room of [...rooms, ...rooms, ...rooms]) if (!(await isIdle(room))) return false;
    return true;
  }, 400_000);

  for (const role of ['sender', 'receiver']) {
    const all = (await Promise.all(rooms.map((room) => conversationsOf(room, role)))).flat();
    expect(all).toHaveLength(CONVERSATIONS);
    expect(
      new Map(all.map((each) => [each.state.sharedIncidentId ?? each.state.requestId, statusOf(each)])),
    ).toEqual(wanted);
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
    expect(new Set(timedOut.map((row) => row.message_id)).size).toBe(timedOut.length);
    expect(await room.reader.deadLetters()).toEqual([]);
    const undelivered = await pool.query(
      `select delivery from ${room.schema}.messages where delivery <> 'delivered'`,
    );
    expect(undelivered.rows).toEqual([]);
  }
  expect(accidents).toEqual([]);
});
