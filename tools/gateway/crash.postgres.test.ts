import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { startSandbox } from '@ucri2/sandbox';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { freePort } from '../free-port.js';
import { startCluster } from '../postgres/cluster.js';
import { callerOf } from '../testing/gateway/contract.js';
import { scratchFolder } from '../testing/processes.js';
import { bundleCommand, spawnGateway, TOKEN, variablesFor } from './testing/processes.js';

const CONVERSATIONS = 500;
const KILLS = 12;
const SEED = Number(process.env.UCRI2_SEED ?? 21);
// A killed listener's lease takes up to ten seconds to run out, which must raise no alarm here.
const PATIENT = ['--confirm-within', '3600', '--remind-after', '3600'];

const { dir, write } = scratchFolder();

/** The faults, by the number of the POST during which each strikes. A conversation takes three. */
function schedule() {
  const moments = fc.uniqueArray(fc.nat(3 * CONVERSATIONS - 1), {
    minLength: KILLS + 2,
    maxLength: KILLS + 2,
  });
  const [chosen] = fc.sample(fc.noBias(moments), { seed: SEED, numRuns: 1 });
  return new Map(chosen.map((moment, index) => [moment, index < KILLS ? 'kill' : 'database']));
}

it(`${CONVERSATIONS} conversations outlive killed instances and a crashed database`, {
  timeout: 600_000,
}, async () => {
  const traffic = [];
  const onTraffic = ({ type, envelope }) =>
    type === 'message' && envelope.payload.appId === 'incident_transfer' && traffic.push(envelope);
  const [command, cluster, sandbox] = await Promise.all([
    bundleCommand(dir),
    startCluster(),
    startSandbox({ onTraffic }),
  ]);
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  onTestFinished(() => Promise.all([ended.abort(), sandbox.close(), cluster.remove()]));

  const faults = schedule();
  const count = { posts: 0, repeats: 0, kill: 0, database: 0 };
  const accidents = [];
  let striking = Promise.resolve();

  async function startInstance(env) {
    const port = String(await freePort());
    let running = {};
    function spawn() {
      running = spawnGateway(command, { ...env, UCRI2_PORT: port }, PATIENT);
      running.ended.then(({ status, stderr }) => status === null || accidents.push(stderr));
    }
    spawn();
    async function killAndRestart() {
      running.child.kill('SIGKILL');
      await running.ended;
      spawn();
    }
    return { ...callerOf({ url: `http://127.0.0.1:${port}`, token: TOKEN }), killAndRestart };
  }

  /** The fault hits the instance that has just been asked, a few milliseconds into its work. */
  function perhapsStrike(moment, instance) {
    const fault = faults.get(moment);
    if (!fault) return;
    striking = striking.then(async () => {
      await sleep(moment % 40);
      await (fault === 'kill' ? instance.killAndRestart() : cluster.crash().then(cluster.start));
      count[fault]++;
    });
  }

  /** A dispatch system with two instances of its gateway, which it asks in turn. */
  async function startRoom() {
    const account = await sandbox.addParticipant();
    const env = variablesFor(account, cluster.url, write);
    const instances = [await startInstance(env), await startInstance(env)];
    let turn = 0;
    async function ask(request, moment) {
      for (let isFirst = true; ; isFirst = false) {
        const instance = instances[turn++ % 2];
        if (isFirst) perhapsStrike(moment, instance);
        const reply = await request(instance).catch((error) => {
          // `fetch` fails with this. Anything else is a reply that breaks the contract.
          if (!(error instanceof TypeError)) throw error;
        });
        // Every tenth reply is lost on its way, after the request has had its effect.
        const isLost = isFirst && moment % 10 === 0;
        if (reply && reply.status !== 503 && !isLost) return reply;
        count.repeats += moment === undefined ? 0 : 1;
        await sleep(200, undefined, ended);
      }
    }
    async function post(path, body, key) {
      const reply = await ask((instance) => instance.post(path, body, key), count.posts++);
      expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300);
      return reply.body;
    }
    const page = async (query) => (await ask((instance) => instance.get(`/v1/events?${query}`))).body.events;
    /** Follows the cursors until it has this many events. */
    async function read(total, onEvent) {
      const [events, work] = [[], []];
      while (events.length < total) {
        const more = await page(events.length > 0 ? `wait=5&after=${events.at(-1).cursor}` : 'wait=5');
        events.push(...more);
        work.push(...more.map((event) => onEvent?.(event)));
      }
      await Promise.all(work);
      return events;
    }
    return { oid: account.oid, post, page, read };
  }

  const [north, south] = [await startRoom(), await startRoom()];
  const opened = [];
  // The gateway fills in the incident's id, so a request that took effect twice would make a second incident.
  const lanes = Array.from({ length: 10 }, async (_, lane) => {
    for (let number = lane; number < CONVERSATIONS; number += 10) {
      const message = { internalId: `E-${number}`, missionLocation: { address: { street: 'Reiherdamm' } } };
      const body = { appId: 'incident_transfer', to: south.oid, answerWithin: 3600, message };
      opened.push((await north.post('/v1/conversations', body, `open ${number}`)).id);
    }
  });
  const [replies, offers] = await Promise.all([
    north.read(2 * CONVERSATIONS),
    south.read(CONVERSATIONS, async ({ id, conversation }) => {
      for (const step of ['accept', 'complete'])
        await south.post(`/v1/conversations/${conversation.id}/steps`, { step }, `${step} ${id}`);
    }),
    ...lanes,
  ]);
  await striking;
  expect(count).toMatchObject({ posts: 3 * CONVERSATIONS, kill: KILLS, database: 2 });
  expect(count.repeats).toBeGreaterThan((3 * CONVERSATIONS) / 10);

  // No message went out under two ids.
  const messageIds = new Map();
  for (const { messageId, payload } of traffic) {
    const { internalId, sharedIncidentId } = JSON.parse(payload.data);
    const name = `${payload.schemaId} ${internalId ?? sharedIncidentId}`;
    messageIds.set(name, new Set(messageIds.get(name)).add(messageId));
  }
  expect([...messageIds.values()].map(({ size }) => size)).toEqual(Array(3 * CONVERSATIONS).fill(1));

  // Each reader has had each event once and in order, and none has turned up behind it since.
  const numbers = offers.map(({ type, conversation }) => `${type} ${conversation.opening.internalId}`);
  expect(numbers.sort()).toEqual(
    Array.from({ length: CONVERSATIONS }, (_, number) => `opened E-${number}`).sort(),
  );
  const statusesOf = (id) =>
    replies.flatMap(({ conversation }) => (conversation.id === id ? conversation.state.status : []));
  expect(opened.map(statusesOf)).toEqual(Array(CONVERSATIONS).fill(['accepted', 'completed']));
  for (const [room, events] of [
    [north, replies],
    [south, offers],
  ]) {
    const ids = (list) => list.map(({ id }) => id);
    expect(ids(await room.page('limit=1000'))).toEqual(ids(events));
    expect(await room.page(`wait=1&after=${events.at(-1).cursor}`)).toEqual([]);
  }
  expect(accidents).toEqual([]);
});
