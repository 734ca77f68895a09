import { SendError } from '@ucri2/client';
import { isRefusal, UCRI_CODES } from '@ucri2/client/internal';
import { pause } from '@ucri2/client/internal/connection';
import type { Message } from '@ucri2/common';
import { type Core, statements, transact } from '../core.js';
import { brokerTimeout, dropCopy, giveUp } from '../decide/delivery.js';
import { load } from '../store/load.js';
import { type Attempt, beginAttempts, isStillQueued, markSent, postponeAttempt } from '../store/outbox.js';
import { save } from '../store/save.js';
import { backOff } from '../waiting.js';
import type { Registry } from './registry.js';
import { POLL_MS } from './wakeup.js';
import { repeat, type WorkerContext } from './worker.js';

// A peer for which the broker is slow gets no more than about this many requests, so the others never wait for it.
const PER_PEER = 8;
const LONGEST_BACK_OFF_MS = 5000;
// When the room stops, a request that is under way gets this long to spare the peer a repeat.
const GRACE_MS = 1000;
// An attempt that has taken longer than this to get to its request has had to wait, usually for a login.
const PROMPT_MS = 100;

const DECLINED = { code: UCRI_CODES.REQUEST_PAYLOAD_UNSUPPORTED_MESSAGE, mayHaveArrived: false };

/** What the broker has taken. */
interface Taken {
  sentAt: number;
  timeout: number;
}

/** Sends the stored text as it is, so this instance needs no app that another one has queued a message of. */
async function transmit(
  core: Core,
  attempt: Attempt,
  askedAt: number,
  controller: AbortController,
): Promise<Taken> {
  const { payload, peer, messageId, remainingMs } = attempt;
  const kind = { ...payload, toPayload: () => payload } as unknown as Message;
  const leftMs = remainingMs === undefined ? undefined : remainingMs - (performance.now() - askedAt);
  // Getting a token takes time too, and the request itself must not start after `answerBy`.
  if (leftMs !== undefined && leftMs <= 0) controller.abort();
  const timer =
    leftMs === undefined ? undefined : setTimeout(() => controller.abort(), Math.min(leftMs, 2 ** 30));
  const timeout = leftMs === undefined ? core.confirmWithin : brokerTimeout(leftMs);
  const startedAt = Date.now();
  async function beforeRequest(): Promise<void> {
    // A login to a broker that is just coming back can outlast the phone call that settles this opening.
    const mayBeSettled = remainingMs !== undefined && performance.now() - askedAt > PROMPT_MS;
    if (mayBeSettled && !(await isStillQueued(statements(core), attempt))) controller.abort();
  }
  try {
    const { sentDate } = await core.sendOnce(kind, payload, {
      to: peer,
      messageId,
      ack: 'ALL',
      timeout,
      signal: controller.signal,
      beforeRequest,
    });
    // The very time that the peer sees, so that both rooms judge alike whether two messages have crossed.
    return { sentAt: Math.max(Date.parse(sentDate) || startedAt, 0), timeout };
  } finally {
    clearTimeout(timer);
  }
}

function recordRefusal(
  core: Core,
  { messageId, round }: Attempt,
  refusal: Pick<SendError, 'code' | 'mayHaveArrived'>,
): Promise<void> {
  return transact(core, async (sql) => {
    const ledger = await load(sql, { messageIds: [messageId], troubledIds: [messageId] });
    const outgoing = ledger.outgoing.find((each) => each.messageId === messageId);
    if (!outgoing) return;
    if (!refusal.mayHaveArrived) dropCopy(ledger, outgoing);
    if (outgoing.round === round) giveUp(ledger, outgoing, refusal.code);
    await save(sql, ledger);
  });
}

async function recordFailure(
  { core, report }: WorkerContext,
  attempt: Attempt,
  error: unknown,
): Promise<void> {
  const failure = error instanceof SendError ? error : undefined;
  if (failure && isRefusal(failure)) return recordRefusal(core, attempt, failure);
  if (failure?.kind !== 'aborted') report(error);
  const waitMs = failure?.retryAfterMs ?? backOff(core.retryDelayMs, attempt.number, LONGEST_BACK_OFF_MS);
  await postponeAttempt(statements(core), attempt, waitMs, failure?.mayHaveArrived === true);
}

function busyPeers(attempts: Attempt[]): string[] {
  const counts = new Map<string, number>();
  for (const { peer } of attempts) counts.set(peer, (counts.get(peer) ?? 0) + 1);
  return [...counts].filter(([, count]) => count >= PER_PEER).map(([peer]) => peer);
}

/** Only the instance that holds the lease runs this, so it alone knows which messages are under way. */
export async function sendOutbox(context: WorkerContext, registry: Registry): Promise<void> {
  const { core, signal, report, wakeups } = context;
  const underWay = new Map<Attempt, { done: Promise<void>; controller: AbortController }>();

  async function sendAndRecord(
    attempt: Attempt,
    askedAt: number,
    controller: AbortController,
  ): Promise<void> {
    const { peer, payload } = attempt;
    // The one message that a peer may do without, and the standard has its sender look that up.
    if (payload.schemaId === 'completion' && (await registry.hasDeclined(peer, payload, controller.signal)))
      return recordRefusal(core, attempt, DECLINED);
    await transmit(core, attempt, askedAt, controller).then(
      (taken) => {
        registry.meet(peer);
        core.onSent?.();
        return markSent(statements(core), attempt, taken);
      },
      (error: unknown) => {
        // The list of alarms then names the peer, even if this was the first word to it.
        if (error instanceof SendError && isRefusal(error)) registry.meet(peer);
        return recordFailure(context, attempt, error);
      },
    );
  }

  async function send(attempt: Attempt, askedAt: number, controller: AbortController): Promise<void> {
    await sendAndRecord(attempt, askedAt, controller).catch((fault: unknown) => {
      // The message is still queued, so it goes out once more under the same id.
      report(fault);
      return pause(POLL_MS, signal);
    });
    underWay.delete(attempt);
    wakeups.outbox.wake();
  }

  await repeat(context, async () => {
    const current = [...underWay.keys()];
    const askedAt = performance.now();
    const attempts = await beginAttempts(
      statements(core),
      { lanes: current.map(({ lane }) => lane), peers: busyPeers(current) },
      PER_PEER,
    );
    for (const attempt of attempts) {
      const controller = new AbortController();
      if (signal.aborted) controller.abort();
      underWay.set(attempt, { done: send(attempt, askedAt, controller), controller });
    }
    if (attempts.length < PER_PEER) await wakeups.outbox.wait(signal, attempts.length);
  });

  const grace = setTimeout(() => {
    for (const { controller } of underWay.values()) controller.abort();
  }, GRACE_MS);
  await Promise.all([...underWay.values()].map(({ done }) => done));
  clearTimeout(grace);
}
