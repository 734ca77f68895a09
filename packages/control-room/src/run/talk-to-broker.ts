import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { ClientError } from '@ucri2/client';
import { type InternalListenOptions, pause } from '@ucri2/client/internal/connection';
import { statements, transact } from '../core.js';
import { isOutage, LeaseError } from '../errors.js';
import { arrivalOf } from '../intake/arrival.js';
import { IntakeBatch } from '../intake/batch.js';
import { recordDeadLetter } from '../store/dead-letters.js';
import {
  type BrokerProblem,
  holdsLease,
  noteBrokerProblem,
  releaseLease,
  takeLease,
} from '../store/lease.js';
import { backOff } from '../waiting.js';
import { OwnKey } from './own-key.js';
import { Registry } from './registry.js';
import { sendOutbox } from './send-outbox.js';
import { repeat, type WorkerContext } from './worker.js';

// Together these give the longest time without a listener after one has been killed.
const LEASE_MS = 6000;
const RENEW_MS = 1000;
// Brokers lock an account that keeps trying a wrong password.
const LONGEST_PAUSE_MS = 30_000;

/** Rejects if the broker refuses this room. */
async function listen(context: WorkerContext, holder: string, registry: Registry): Promise<void> {
  const { core, signal, report, onQueueRead } = context;
  const ownKey = new OwnKey(context, holder);
  const sql = statements(core);
  const batch = new IntakeBatch(core, report);
  let noted: BrokerProblem | undefined | 'nothing yet' = 'nothing yet';
  let noting: Promise<void> = Promise.resolve();
  function note(problem: BrokerProblem | undefined): void {
    if (problem === noted) return;
    noted = problem;
    noting = noting
      .then(() => noteBrokerProblem(sql, holder, problem))
      .catch((error: unknown) => {
        noted = 'nothing yet';
        report(error);
      });
  }

  const options: InternalListenOptions = {
    signal,
    onMessage: (received) => batch.add(arrivalOf(received)),
    onDeadLetter: (deadLetter) => transact(core, (sql) => recordDeadLetter(sql, deadLetter)),
    onError(error) {
      report(error);
      // The client updates its status right after this call.
      if (error instanceof ClientError)
        queueMicrotask(() => core.client.status().connected || note('broker-unreachable'));
    },
    isTransient: isOutage,
    onRegistry(entries) {
      ownKey.learn(entries);
      return registry.learn(entries);
    },
    // The tables know the repeats, and a repeat can call for an answer.
    seen: { has: () => false, add() {} },
    async afterPoll(isQueueTaken) {
      note(undefined);
      await batch.store();
      if (isQueueTaken && batch.isStored) onQueueRead();
    },
    async beforeCommit() {
      batch.requireStored();
      if (await holdsLease(sql, holder)) return;
      throw new LeaseError('This instance has lost its lease, and commits nothing at the broker.');
    },
  };
  try {
    await core.client.listen(options);
  } catch (error) {
    note('broker-refuses');
    throw error;
  } finally {
    await noting;
  }
}

/** Resolves when the room stops or the lease is lost. */
async function keepLease({ core, signal, report }: WorkerContext, holder: string): Promise<void> {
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
async function serveTerm(context: WorkerContext, holder: string): Promise<boolean> {
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const term = { ...context, signal: AbortSignal.any([context.signal, ended.signal]) };
  // Every request that is under way listens to it, which is no leak.
  setMaxListeners(0, term.signal);
  const registry = new Registry(term);
  const [listening] = await Promise.allSettled([
    listen(term, holder, registry).finally(end),
    keepLease(term, holder).finally(end),
    sendOutbox(term, registry),
  ]);
  if (listening.status === 'rejected') context.report(listening.reason);
  return listening.status === 'fulfilled';
}

/** Competes for the lease, and talks to the broker while it has it. */
export async function talkToBroker(
  context: WorkerContext,
  onListening: (isListening: boolean) => void,
): Promise<void> {
  const sql = statements(context.core);
  const holder = randomUUID();
  let refusals = 0;

  await repeat(context, async () => {
    if (await takeLease(sql, holder, LEASE_MS)) {
      onListening(true);
      refusals = (await serveTerm(context, holder)) ? 0 : refusals + 1;
      onListening(false);
      // Another instance may do better, and should not have to wait for the lease to run out.
      await releaseLease(sql, holder);
    }
    await pause(refusals > 0 ? backOff(2 * RENEW_MS, refusals, LONGEST_PAUSE_MS) : RENEW_MS, context.signal);
  });
}
