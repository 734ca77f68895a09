import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { type InternalListenOptions, pause } from '@ucri2/client/internal/connection';
import { statements, transact } from '../core.js';
import { isOutage, LeaseError } from '../errors.js';
import { receive } from '../intake/receive.js';
import { recordDeadLetter } from '../record/dead-letter.js';
import { holdsLease, releaseLease, takeLease } from '../store/lease.js';
import { backOff } from '../waiting.js';
import { sendOutbox } from './send-outbox.js';
import { repeat, type Shift } from './shift.js';

// Together these give the longest time without a listener after one has been killed.
const LEASE_MS = 6000;
const RENEW_MS = 1000;
// Brokers lock an account that keeps trying a wrong password.
const LONGEST_PAUSE_MS = 30_000;

function listen({ core, signal, report }: Shift, holder: string): Promise<void> {
  const options: InternalListenOptions = {
    signal,
    onMessage: (received) => receive(core, received),
    onDeadLetter: (deadLetter) => transact(core, (sql) => recordDeadLetter(sql, deadLetter)),
    onError: report,
    isTransient: isOutage,
    // The tables know the repeats, and a repeat can call for an answer.
    seen: { has: () => false, add() {} },
    async beforeCommit() {
      if (await holdsLease(statements(core), holder)) return;
      throw new LeaseError('This instance has lost its lease, and commits nothing at the broker.');
    },
  };
  return core.client.listen(options);
}

/** Resolves when the shift ends or the lease is lost. */
async function keepLease({ core, signal, report }: Shift, holder: string): Promise<void> {
  for (let renewedAt = performance.now(); !signal.aborted; await pause(RENEW_MS, signal)) {
    try {
      if (!(await takeLease(statements(core), holder, LEASE_MS))) return;
      renewedAt = performance.now();
    } catch (error) {
      report(error);
      if (performance.now() - renewedAt > LEASE_MS) return;
    }
  }
}

/** Listens and sends for as long as the lease is held. Gives false if the broker has refused this room. */
async function serveTerm(shift: Shift, holder: string): Promise<boolean> {
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const term = { ...shift, signal: AbortSignal.any([shift.signal, ended.signal]) };
  // Every request that is under way listens to it, which is no leak.
  setMaxListeners(0, term.signal);
  const [listening] = await Promise.allSettled([
    listen(term, holder).finally(end),
    keepLease(term, holder).finally(end),
    sendOutbox(term),
  ]);
  if (listening.status === 'rejected') shift.report(listening.reason);
  return listening.status === 'fulfilled';
}

/** Competes for the lease, and talks to the broker while it has it. */
export async function talkToBroker(shift: Shift, onListening: (isListening: boolean) => void): Promise<void> {
  const sql = statements(shift.core);
  const holder = randomUUID();
  let refusals = 0;

  await repeat(shift, async () => {
    if (await takeLease(sql, holder, LEASE_MS)) {
      onListening(true);
      refusals = (await serveTerm(shift, holder)) ? 0 : refusals + 1;
      onListening(false);
      // Another instance may do better, and should not have to wait for the lease to run out.
      await releaseLease(sql, holder);
    }
    await pause(refusals > 0 ? backOff(2 * RENEW_MS, refusals, LONGEST_PAUSE_MS) : RENEW_MS, shift.signal);
  });
}
