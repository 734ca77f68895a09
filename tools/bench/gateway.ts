import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { startGateway } from '@ucri2/gateway';
import { app } from '@ucri2/incident-transfer-with-patient';
import { type Account, type Sandbox, startSandbox } from '@ucri2/sandbox';
import pg from 'pg';
import { Pool } from 'undici';
import { startCluster } from '../postgres/cluster.js';
import { figure, liveHeap } from './measure.js';
import { HANDOVERS, handOver, IDLE_PROBES, idleLatency, inTurns, perSecond, ROUNDS, STORED } from './room.js';
import { type Contender, controlRooms, progress } from './room-contenders.js';

interface Event {
  cursor: string;
  type: string;
  conversation: { id: string; state: { status: string; sharedIncidentId: string } };
}

type Call = <Reply>(path: string, body?: object) => Promise<Reply>;

const token = randomUUID();
const fail = (error: unknown): boolean => progress.emit('error', error);
const log = { info() {}, warn() {}, error: fail };

/** Calls a gateway over HTTP, on connections that stay open. */
function callerOn(connections: Pool): Call {
  return async (path, body) => {
    const headers = { authorization: `Bearer ${token}`, 'idempotency-key': randomUUID() };
    const post = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await connections.request({ path: `/v1/${path}`, method: 'GET', headers, ...post });
    const text = await response.body.text();
    if (response.statusCode >= 300) throw new Error(text);
    return text && JSON.parse(text);
  };
}

/** A dispatch system that follows the cursors, acknowledges each page, and accepts and completes every offer. */
async function readEvents(call: Call, signal: AbortSignal): Promise<void> {
  const unlessStopped = (error: unknown): unknown => signal.aborted || fail(error);
  async function handle({ type, conversation: { id, state } }: Event): Promise<void> {
    if (state.status === 'completed') progress.emit(`completed ${state.sharedIncidentId}`);
    if (type === 'replied') return;
    if (type !== 'opened') throw new Error(`Unexpected ${type}`);
    progress.emit(`opened ${state.sharedIncidentId}`);
    for (const step of ['accept', 'complete']) await call(`conversations/${id}/steps`, { step });
  }
  for (let after = ''; !signal.aborted; ) {
    const { events } = await call<{ events: Event[] }>(`events?wait=30${after}`);
    for (const event of events) handle(event).catch(fail);
    const cursor = events.at(-1)?.cursor;
    if (!cursor) continue;
    after = `&after=${cursor}`;
    await call('events/acknowledge', { cursor }).catch(unlessStopped);
  }
}

async function gateways(
  sandbox: Sandbox,
  signal: AbortSignal,
  url: string,
  name: string,
): Promise<Contender> {
  async function start(schema: string): Promise<{ oid: string; call: Call; stopped: Promise<unknown> }> {
    const account = await sandbox.addParticipant();
    const database = new pg.Pool({ connectionString: url, idleTimeoutMillis: 0 });
    const gateway = await startGateway({ ...account, apps: [app], database, schema, token, port: 0, log });
    const connections = new Pool(gateway.url);
    const call = callerOn(connections);
    signal.addEventListener('abort', gateway.close);
    const stopped = Promise.all([readEvents(call, signal), gateway.stopped]);
    return {
      oid: account.oid,
      call,
      stopped: stopped.then(() => Promise.all([connections.close(), database.end()])),
    };
  }
  const [north, south] = [await start(`${name}_north`), await start(`${name}_south`)];
  return {
    open: (message) =>
      north.call('conversations', { appId: app.id, to: south.oid, answerWithin: 600, message }),
    async settled() {
      while (sandbox.waiting(north.oid) + sandbox.waiting(south.oid) > 0)
        await new Promise((resolve) => setTimeout(resolve, 2));
    },
    stopped: Promise.all([north.stopped, south.stopped]),
  };
}

/** Copies each schema's first event and key, as if they had been read and acknowledged long ago. */
async function fillTables(url: string, schemas: string[]): Promise<void> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  for (const schema of schemas) {
    // In this role no trigger fires, so no reader gets these events.
    await client.query(`
      set search_path = ${schema};
      set session_replication_role = replica;
      insert into gateway_events (position, incident, body)
        select -number, gen_random_uuid(), body from gateway_events, generate_series(${STORED}, 1, -1) number where position = 1;
      insert into gateway_keys (key, request, made)
        select md5(number::text), request, made from (select * from gateway_keys limit 1) key, generate_series(1, ${STORED}) number`);
    await client.query('vacuum analyze gateway_events, gateway_keys');
  }
  await client.query('checkpoint');
  await client.end();
}

/** The gateways, their callers and the sandbox share this process, and PostgreSQL shares the machine. */
export async function benchGateway(): Promise<void> {
  progress.setMaxListeners(0);
  const [cluster, sandbox] = await Promise.all([startCluster(), startSandbox()]);
  const { url } = cluster;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  try {
    const accounts: [Account, Account] = [await sandbox.addParticipant(), await sandbox.addParticipant()];
    const contenders = [
      await controlRooms(sandbox, accounts, stop.signal, { url, name: 'room' }),
      await gateways(sandbox, stop.signal, url, 'empty'),
      await gateways(sandbox, stop.signal, url, 'full'),
    ];
    for (const contender of contenders) await handOver(contender).then(contender.settled);
    await fillTables(url, ['full_north', 'full_south']);
    await inTurns(contenders, 1, perSecond);

    const [roomMs = 0, emptyMs = 0, fullMs = 0] = await inTurns(
      contenders,
      IDLE_PROBES * ROUNDS,
      idleLatency,
    );
    const [room = 0, empty = 0, full = 0] = await inTurns(contenders, ROUNDS, perSecond);
    const heaps: number[] = [];
    while (heaps.length < ROUNDS) heaps.push(await inTurns(contenders.slice(2), 2, perSecond).then(liveHeap));
    console.log(`whole handovers a second: ${figure(empty)}, which is ${figure(empty / room)} of the room's own ${figure(room)}
from open to a waiting reader: ${figure(emptyMs)} ms, ${figure(emptyMs / roomMs)}x the room's own ${figure(roomMs)} ms
with ${figure(STORED)} stored events: handovers take ${figure(empty / full)}x, and open to a reader ${figure(fullMs / emptyMs)}x as long
heap in MB after each ${2 * HANDOVERS} handovers: ${heaps.map((bytes) => (bytes / 1e6).toFixed(1)).join(', ')}`);
    stop.abort();
    await Promise.all(contenders.map(({ stopped }) => stopped));
  } finally {
    await Promise.all([sandbox.close(), cluster.remove()]);
  }
}
