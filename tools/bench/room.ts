import { once, setMaxListeners } from 'node:events';
import { type Account, startSandbox } from '@ucri2/sandbox';
import { incident } from '../fixtures/samples.js';
import { startCluster } from '../postgres/cluster.js';
import { figure, liveHeap, median } from './measure.js';
import { bareClients, type Contender, controlRooms, progress } from './room-contenders.js';
import { fillTables } from './room-fill.js';
import { benchStorm } from './room-storm.js';

export const ROUNDS = 7;
export const HANDOVERS = 200;
const IN_FLIGHT = 20;
export const IDLE_PROBES = 15;
export const STORED = 100_000;

let serial = 0;

/** Plays one handover, and gives the milliseconds until the receiver had the incident. */
export async function handOver({ open }: Contender): Promise<number> {
  const message = { ...incident(serial++ % 64), sharedIncidentId: crypto.randomUUID() };
  const start = performance.now();
  const opened = once(progress, `opened ${message.sharedIncidentId}`).then(() => performance.now() - start);
  const [milliseconds] = await Promise.all([
    opened,
    once(progress, `completed ${message.sharedIncidentId}`),
    open(message),
  ]);
  return milliseconds;
}

export async function perSecond(contender: Contender): Promise<number> {
  const start = performance.now();
  const lanes = Array.from({ length: IN_FLIGHT }, async () => {
    for (let count = 0; count < HANDOVERS / IN_FLIGHT; count++) await handOver(contender);
  });
  await Promise.all(lanes).then(contender.settled);
  return HANDOVERS / ((performance.now() - start) / 1000);
}

async function queriesPerHandover(contender: Contender): Promise<number> {
  const before = contender.queries?.() ?? 0;
  await perSecond(contender);
  return ((contender.queries?.() ?? 0) - before) / HANDOVERS;
}

export async function idleLatency(contender: Contender): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve, 30));
  return handOver(contender).finally(contender.settled);
}

/** The median of each contender. They take turns, so that noise hits all alike. */
export async function inTurns(
  contenders: Contender[],
  rounds: number,
  measure: (contender: Contender) => Promise<number>,
): Promise<number[]> {
  const results = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) results[index]?.push(await measure(contender));
  }
  return results.map(median);
}

/** The sandbox and all rooms share this process, and PostgreSQL shares the machine. */
export async function benchRoom(): Promise<void> {
  progress.setMaxListeners(0);
  const [cluster, sandbox] = await Promise.all([startCluster(), startSandbox()]);
  const { url } = cluster;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const pair = (): Promise<[Account, Account]> =>
    Promise.all([sandbox.addParticipant(), sandbox.addParticipant()]);
  try {
    const contenders = [
      bareClients(sandbox, await pair(), stop.signal, { awaitsReplies: true }),
      await controlRooms(sandbox, await pair(), stop.signal, { url, name: 'empty' }),
      await controlRooms(sandbox, await pair(), stop.signal, { url, name: 'full' }),
      bareClients(sandbox, await pair(), stop.signal, { awaitsReplies: false }),
    ];
    for (const contender of contenders) await handOver(contender).then(contender.settled);
    await fillTables(url, ['full_north', 'full_south'], STORED);
    await inTurns(contenders, 1, perSecond);

    const [bareMs = 0, emptyMs = 0, fullMs = 0] = await inTurns(
      contenders,
      IDLE_PROBES * ROUNDS,
      idleLatency,
    );
    const [bare = 0, empty = 0, full = 0, hasty = 0] = await inTurns(contenders, ROUNDS, perSecond);
    const [queries = 0] = await inTurns(contenders.slice(1, 2), 3, queriesPerHandover);
    const heaps: string[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await inTurns(contenders.slice(2, 3), 2, perSecond);
      heaps.push((liveHeap() / 1e6).toFixed(1));
    }
    console.log(`whole handovers a second: ${figure(empty)}, which is ${figure(empty / bare)} of the bare clients' ${figure(bare)}
  and ${figure(empty / hasty)} of the ${figure(hasty)} of bare clients that do not await their replies
queries a handover under load: ${figure(queries)}
from open to the peer's opened: ${figure(emptyMs)} ms, ${figure(emptyMs / bareMs)}x the bare clients' ${figure(bareMs)} ms
with ${figure(STORED)} stored conversations: handovers take ${figure(empty / full)}x, and open to opened ${figure(fullMs / emptyMs)}x as long
heap in MB after each ${2 * HANDOVERS} handovers: ${heaps.join(', ')}`);
    stop.abort();
    await Promise.all(contenders.map(({ stopped }) => stopped));
    await benchStorm(url);
  } finally {
    await Promise.all([sandbox.close(), cluster.remove()]);
  }
}
