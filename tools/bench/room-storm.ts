import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createClient } from '@ucri2/client';
import { app, Incident } from '@ucri2/incident-transfer-with-patient';
import { startSandbox } from '@ucri2/sandbox';
import { incident } from '../fixtures/samples.js';
import { startForwarder } from '../postgres/forwarder.js';
import { figure } from './measure.js';
import type { Storm, StormResult } from './room-storm-receiver.js';

const PEERS = 50;
const INCIDENTS = 2000;

/** A room starts while many incidents wait at the broker, with its database 1 ms away. */
export async function benchStorm(databaseUrl: string): Promise<void> {
  const [sandbox, network] = await Promise.all([startSandbox(), startForwarder(databaseUrl, { delayMs: 1 })]);
  // In a process of its own, so that the broker's queue does not count as its heap.
  const receiver = fork(join(import.meta.dirname, 'room-storm-receiver.ts'), { serialization: 'advanced' });
  const exited = once(receiver, 'exit').then(() => undefined);
  const accounts = await Promise.all(Array.from({ length: PEERS }, () => sandbox.addParticipant()));
  const peers = accounts.map((account) => createClient({ ...account, apps: [app] }));

  async function storm(schema: string, count: number): Promise<StormResult> {
    const account = await sandbox.addParticipant();
    for (let sent = 0; sent < count; sent += PEERS) {
      const message = (index: number): Incident => ({
        ...incident(index),
        sharedIncidentId: crypto.randomUUID(),
      });
      await Promise.all(
        peers.map((peer, index) => peer.send(Incident, message(index), { to: account.oid, ack: 'ALL' })),
      );
    }
    receiver.send({ account, url: network.url, schema, count } satisfies Storm);
    const [result] = (await Promise.race([once(receiver, 'message'), exited])) ?? [];
    if (!result) throw new Error('The receiver of the storm has ended early');
    return result;
  }

  try {
    await storm('storm_warm_up', INCIDENTS / 10);
    const small = await storm('storm_small', INCIDENTS / 10);
    const large = await storm('storm_large', INCIDENTS);
    console.log(`a storm of ${figure(INCIDENTS)} incidents from ${PEERS} peers: ${figure(large.seconds)} s, ${figure(large.seconds / small.seconds)}x the ${figure(small.seconds)} s of a tenth of them
  heap in MB after each ${INCIDENTS / 10}: ${large.heaps.map((bytes) => (bytes / 1e6).toFixed(1)).join(', ')}`);
  } finally {
    receiver.kill();
    await Promise.all([exited, sandbox.close(), network.close()]);
  }
}
