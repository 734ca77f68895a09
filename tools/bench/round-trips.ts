import { createClient } from '@ucri2/client';
import { ValidationError } from '@ucri2/common';
import { app, Incident } from '@ucri2/incident-transfer-with-patient';
import { startSandbox } from '@ucri2/sandbox';
import { incident } from '../fixtures/samples.js';
import { figure, liveHeap } from './measure.js';

const MESSAGES = 20_000;
const WEIGH_EVERY = 2500;
const IN_FLIGHT = 25;

/** Sender, broker and listener share this process, so the heap is an upper bound of the listener's. */
export async function benchRoundTrips(): Promise<void> {
  const sandbox = await startSandbox();
  const sender = createClient({ ...(await sandbox.addParticipant()), apps: [app] });
  const account = await sandbox.addParticipant();
  const stop = new AbortController();
  let handled = 0;
  let onHandled = (): void => {};
  let onRefused: (error: Error) => void = () => {};
  const listening = createClient({ ...account, apps: [app] }).listen({
    signal: stop.signal,
    onMessage() {
      handled++;
      onHandled();
    },
    onDeadLetter: ({ issues }) => onRefused(new ValidationError(issues)),
  });

  const heaps: string[] = [];
  const start = performance.now();
  for (let sent = 0; sent < MESSAGES; ) {
    const sends = Array.from({ length: IN_FLIGHT }, () =>
      sender.send(Incident, incident(sent++), { to: account.oid }),
    );
    const arrived = new Promise<void>((resolve, reject) => {
      onRefused = reject;
      onHandled = () => handled === sent && resolve();
    });
    await Promise.all([arrived, ...sends]);
    if (sent % WEIGH_EVERY === 0) heaps.push((liveHeap() / 1e6).toFixed(1));
  }
  const seconds = (performance.now() - start) / 1000;
  stop.abort();
  await listening;
  await sandbox.close();
  console.log(`signed, sent, verified, read and committed: ${figure(MESSAGES / seconds)} messages a second`);
  console.log(`heap in MB after each ${figure(WEIGH_EVERY)} of ${figure(MESSAGES)}: ${heaps.join(', ')}`);
}
