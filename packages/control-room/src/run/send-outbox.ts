import { SendError } from '@ucri2/client';
import { isRefusal } from '@ucri2/client/internal';
import { pause } from '@ucri2/client/internal/connection';
import type { Message } from '@ucri2/common';
import { type Core, statements, transact } from '../core.js';
import { brokerTimeout, deliveryOnGivingUp } from '../decide/delivery.js';
import { recordDelivery } from '../record/delivery.js';
import {
  type Attempt,
  beginAttempts,
  lockOutgoing,
  markSentIfQueued,
  postponeAttempt,
  removeEntry,
} from '../store/outbox.js';
import { backOff } from '../waiting.js';
import { POLL_MS } from './bell.js';
import { repeat, type Shift } from './shift.js';

// A peer for which the broker is slow gets no more than about this many requests, so the others never wait for it.
const PER_PEER = 8;
const LONGEST_BACK_OFF_MS = 5000;
// At the end of a shift, a request that is under way gets this long to spare the peer a repeat.
const GRACE_MS = 1000;

/** Sends the stored text as it is, so this instance needs no app that another one has queued a message of. */
async function transmit(
  core: Core,
  attempt: Attempt,
  askedAt: number,
  controller: AbortController,
): Promise<void> {
  const { payload, peer, messageId, remainingMs } = attempt;
  const kind = { ...payload, toPayload: () => payload } as unknown as Message;
  const leftMs = remainingMs === undefined ? undefined : remainingMs - (performance.now() - askedAt);
  // Getting a token takes time too, and the request itself must not start after `answerBy`.
  if (leftMs !== undefined && leftMs <= 0) controller.abort();
  const timer =
    leftMs === undefined ? undefined : setTimeout(() => controller.abort(), Math.min(leftMs, 2 ** 30));
  const timeout = leftMs === undefined ? undefined : brokerTimeout(leftMs);
  try {
    await core.sendOnce(kind, payload, {
      to: peer,
      messageId,
      ack: 'ALL',
      timeout,
      signal: controller.signal,
    });
  } finally {
    clearTimeout(timer);
  }
}

/** Ends the entry: the broker has taken the message, or has refused it for good. */
async function settle(core: Core, attempt: Attempt, refusal: SendError | undefined): Promise<void> {
  if (!refusal && (await markSentIfQueued(statements(core), attempt))) return;
  const { entryId, messageId } = attempt;
  await transact(core, async (sql) => {
    const outgoing = await lockOutgoing(sql, messageId);
    const doubts = await removeEntry(sql, entryId);
    if (!outgoing || doubts === undefined) return;
    const news = refusal ? deliveryOnGivingUp(doubts - Number(!refusal.mayHaveArrived)) : 'sent';
    await recordDelivery(sql, outgoing, news, refusal?.code);
  });
}

async function recordOutcome({ core, report }: Shift, attempt: Attempt, error: unknown): Promise<void> {
  if (error === undefined) return settle(core, attempt, undefined);
  const failure = error instanceof SendError ? error : undefined;
  if (failure && isRefusal(failure)) return settle(core, attempt, failure);
  if (failure?.kind !== 'aborted') report(error);
  const waitMs = failure?.retryAfterMs ?? backOff(core.retryDelayMs, attempt.number, LONGEST_BACK_OFF_MS);
  await postponeAttempt(statements(core), attempt.entryId, waitMs, failure?.mayHaveArrived === true);
}

function busyPeers(attempts: Attempt[]): string[] {
  const counts = new Map<string, number>();
  for (const { peer } of attempts) counts.set(peer, (counts.get(peer) ?? 0) + 1);
  return [...counts].filter(([, count]) => count >= PER_PEER).map(([peer]) => peer);
}

/** Only the instance that holds the lease runs this, so it alone knows which messages are under way. */
export async function sendOutbox(shift: Shift): Promise<void> {
  const { core, signal, report, bells } = shift;
  const flights = new Map<Attempt, { done: Promise<void>; controller: AbortController }>();

  async function fly(attempt: Attempt, askedAt: number, controller: AbortController): Promise<void> {
    const error = await transmit(core, attempt, askedAt, controller).catch((failure: unknown) => failure);
    await recordOutcome(shift, attempt, error).catch((fault: unknown) => {
      // The entry is still there, so the message goes out once more under the same id.
      report(fault);
      return pause(POLL_MS, signal);
    });
    flights.delete(attempt);
    bells.outbox.ring();
  }

  await repeat(shift, async () => {
    const flying = [...flights.keys()];
    const askedAt = performance.now();
    const attempts = await beginAttempts(
      statements(core),
      { lanes: flying.map(({ lane }) => lane), peers: busyPeers(flying) },
      PER_PEER,
    );
    for (const attempt of attempts) {
      const controller = new AbortController();
      if (signal.aborted) controller.abort();
      flights.set(attempt, { done: fly(attempt, askedAt, controller), controller });
    }
    if (attempts.length < PER_PEER) await bells.outbox.wait(signal, attempts.length);
  });

  const grace = setTimeout(() => {
    for (const { controller } of flights.values()) controller.abort();
  }, GRACE_MS);
  await Promise.all([...flights.values()].map(({ done }) => done));
  clearTimeout(grace);
}
