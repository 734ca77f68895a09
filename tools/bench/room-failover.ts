import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@ucri2/client';
import { openControlRoom } from '@ucri2/control-room';
import { app, Handover, Incident } from '@ucri2/incident-transfer-with-patient';
import { type Sandbox, startSandbox } from '@ucri2/sandbox';
import pg from 'pg';
import { incident } from '../fixtures/samples.js';
import { startCluster } from '../postgres/cluster.js';
import { type Forwarder, startForwarder } from '../postgres/forwarder.js';
import { figure } from './measure.js';

const SILENCE_MS = 35_000;
// Each room meets the fault at another point of its timers.
const ROOMS = 8;
const STAGGER_MS = 700;

/** Each resolves at the moment when the database answers new connections again. */
type Failover = (network: Forwarder, extraMs: number) => Promise<void>;

async function silence(network: Forwarder, milliseconds: number): Promise<void> {
  network.silent(true);
  await sleep(milliseconds);
  network.silent(false);
}

const FAILOVERS: Record<string, Failover> = {
  'half-open connections': async (network) => network.halfOpen(),
  'cut connections and 35 s of silence': (network, extraMs) => {
    network.cut();
    return silence(network, SILENCE_MS + extraMs);
  },
  'half-open connections and 35 s of silence': (network, extraMs) => {
    network.halfOpen();
    return silence(network, SILENCE_MS + extraMs);
  },
};

/** The seconds from the database's return until the room has taken in an incident, and the broker has its answer. */
async function recovery(sandbox: Sandbox, url: string, failover: Failover, extraMs: number): Promise<number> {
  const network = await startForwarder(url);
  const database = new pg.Pool({ connectionString: network.url });
  const [account, peer] = [await sandbox.addParticipant(), await sandbox.addParticipant()];
  const schema = `room_${account.oid.replaceAll('.', '_')}`;
  const room = await openControlRoom({ ...account, apps: [app], database, schema });
  const stop = new AbortController();
  const running = room.run({
    signal: stop.signal,
    onError() {},
    onEvent: ({ conversation }) =>
      conversation?.state.status === 'pending' &&
      room.reply(conversation.id, Handover.accept(conversation.state)),
  });
  await sleep(2000 + extraMs);
  await failover(network, extraMs);
  const start = performance.now();
  await createClient({ ...peer, apps: [app] }).send(Incident, incident(0), { to: account.oid, ack: 'NONE' });
  while (sandbox.waiting(peer.oid) === 0) await sleep(50);
  const seconds = (performance.now() - start) / 1000;
  stop.abort();
  await running.then(network.close).then(() => database.end());
  return seconds;
}

export async function benchFailover(): Promise<void> {
  const [cluster, sandbox] = await Promise.all([startCluster(), startSandbox()]);
  try {
    for (const [name, failover] of Object.entries(FAILOVERS)) {
      const seconds = await Promise.all(
        Array.from({ length: ROOMS }, (_, index) =>
          recovery(sandbox, cluster.url, failover, index * STAGGER_MS),
        ),
      );
      console.log(
        `a room answers again after ${name}: within ${figure(Math.min(...seconds))} to ${figure(Math.max(...seconds))} s`,
      );
    }
  } finally {
    await Promise.all([sandbox.close(), cluster.remove()]);
  }
}
