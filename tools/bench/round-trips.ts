import { generateKeyPairSync, sign, verify } from 'node:crypto';
import { createClient } from '@ucri2/client';
import { ValidationError } from '@ucri2/common';
import { app, Incident } from '@ucri2/incident-transfer-with-patient';
import { startSandbox } from '@ucri2/sandbox';
import { incident } from '../fixtures/samples.js';
import { cpuMilliseconds, figure, liveHeap, median } from './measure.js';

const MESSAGES = 20_000;
const ROUND = 2500;
const IN_FLIGHT = 25;
const BARE_RUNS = 200;

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

/** The milliseconds that no signed message can avoid: one RSA signing and one verifying, with nothing around them. */
function bareRsaMs(): number {
  const text = Buffer.alloc(128, 'a');
  const start = cpuMilliseconds();
  for (let run = 0; run < BARE_RUNS; run++) {
    if (!verify('sha256', text, publicKey, sign('sha256', text, privateKey)))
      throw new Error('RSA has failed');
  }
  return (cpuMilliseconds() - start) / BARE_RUNS;
}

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

  let sent = 0;
  async function sendSome(): Promise<void> {
    const sends = Array.from({ length: IN_FLIGHT }, () =>
      sender.send(Incident, incident(sent++), { to: account.oid }),
    );
    const arrived = new Promise<void>((resolve, reject) => {
      onRefused = reject;
      onHandled = () => handled === sent && resolve();
    });
    await Promise.all([arrived, ...sends]);
  }

  // Each round has its own measure of RSA, so that noise hits both alike.
  const rounds: { elapsed: number; cpu: number; rsa: number; heap: number }[] = [];
  while (sent < MESSAGES) {
    const start = { elapsed: performance.now(), cpu: cpuMilliseconds() };
    for (let count = 0; count < ROUND; count += IN_FLIGHT) await sendSome();
    const [elapsed, cpu] = [performance.now() - start.elapsed, cpuMilliseconds() - start.cpu];
    rounds.push({ elapsed: elapsed / ROUND, cpu: cpu / ROUND, rsa: bareRsaMs(), heap: liveHeap() });
  }
  stop.abort();
  await listening;
  await sandbox.close();

  const typical = (of: (round: (typeof rounds)[number]) => number): string => figure(median(rounds.map(of)));
  console.log(
    `signed, sent, verified, read and committed: ${typical(({ elapsed }) => 1000 / elapsed)} messages a second`,
  );
  console.log(
    `against one bare RSA signing and verifying (${typical(({ rsa }) => rsa)} ms): ` +
      `${typical(({ elapsed, rsa }) => elapsed / rsa)} times as long, ${typical(({ cpu, rsa }) => cpu / rsa)} times the CPU time`,
  );
  const heaps = rounds.map(({ heap }) => (heap / 1e6).toFixed(1));
  console.log(`heap in MB after each ${figure(ROUND)} of ${figure(MESSAGES)}: ${heaps.join(', ')}`);
}
