import type { Issue, Result } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { retryDelay, within } from '../http/waiting.js';
import type { Settings } from '../options.js';
import type { Batch, Delivery } from './batch.js';
import { type Callbacks, type Failures, handle, handleRefused } from './handle.js';
import { openEnvelope } from './open-envelope.js';
import { LookupNotDue, type Senders } from './senders.js';
import type { ClientStatus, KeyedReceived } from './types.js';

// In one pass over the queue, this is what a sender may take, and how long the registry is waited for.
const TURN_MS = 1000;
// Enough to verify a message whose key is at hand.
const GRACE_MS = 20;
// After this, a sender that the UCRM cannot name is a dead letter. With the wait between tries, that is under a minute.
const OVERDUE_MS = 45_000;
// A valid message that neither callback takes keeps its place in its sender's order for this long.
const STUCK_HOLD_MS = 3000;
const MAX_WAIT_MS = 10_000;

const REUSED_ID: Issue = {
  code: 'reused-id',
  path: '',
  ...phrase(
    'message-id-reused',
    'has the messageId of an earlier message from this sender, but other content',
  ),
};

/** How far a delivery has come. The UCRM repeats it with every poll until it is committed. */
interface Progress {
  sequenceId: bigint | undefined;
  firstSeenAt: number;
  /** Runs on while other senders are served, if the registry is slow. */
  opening?: Promise<void> | undefined;
  opened?: Result<KeyedReceived> | undefined;
  failures: Failures;
  /** Failed attempts of every kind. */
  setbacks: number;
  retryAt: number;
  /** Until then, its sender's later messages wait for it. */
  holdsUntil: number;
  isSettled: boolean;
}

export interface InboxParts {
  settings: Settings;
  senders: Senders;
  callbacks: Callbacks;
  isReusedId: (key: string) => boolean;
  status: ClientStatus;
  signal: AbortSignal;
}

/** The messages that have been received and not yet committed. */
export interface Inbox {
  /** Makes one attempt at each message that is due. Gives the time at which there is more to do, if any. */
  work(batch: Batch): Promise<number>;
  isSettled(delivery: Delivery): boolean;
  forgetUpTo(committedId: bigint): void;
}

export function createInbox({ settings, senders, callbacks, isReusedId, status, signal }: InboxParts): Inbox {
  let progresses = new Map<string, Progress>();

  function noteArrivals({ deliveries, isFull, receivedAt }: Batch): void {
    const earlier = progresses;
    // What the whole queue no longer holds is gone. Behind a full batch it may still wait.
    if (!isFull) progresses = new Map();
    for (const { identity, sequenceId } of deliveries) {
      const progress = earlier.get(identity) ?? {
        sequenceId,
        firstSeenAt: receivedAt,
        failures: { seen: 0, onMessage: 0 },
        setbacks: 0,
        retryAt: 0,
        holdsUntil: Number.POSITIVE_INFINITY,
        isSettled: false,
      };
      progresses.set(identity, progress);
    }
  }

  function postpone(progress: Progress, error?: unknown): void {
    const wait = retryDelay(settings.retryDelayMs, ++progress.setbacks, error);
    progress.retryAt = performance.now() + Math.min(wait, MAX_WAIT_MS);
  }

  async function open({ raw }: Delivery, progress: Progress, { warnings }: Batch): Promise<void> {
    const isOverdue = performance.now() - progress.firstSeenAt >= OVERDUE_MS;
    try {
      const opened = await openEnvelope(
        raw,
        (signed) => senders.distrust(signed, progress.firstSeenAt, isOverdue),
        settings,
      );
      if (opened.ok)
        opened.value.warnings.unshift(...warnings, ...(isReusedId(opened.value.key) ? [REUSED_ID] : []));
      progress.opened = opened;
    } catch (error) {
      if (error instanceof LookupNotDue) {
        progress.retryAt = error.retryAt;
      } else {
        callbacks.report(error);
        postpone(progress, error);
      }
    }
    progress.opening = undefined;
  }

  async function offer({ raw }: Delivery, progress: Progress, opened: Result<KeyedReceived>): Promise<void> {
    status.handlingSince = new Date().toISOString();
    const outcome = opened.ok
      ? await handle(opened.value, raw, progress.failures, callbacks)
      : await handleRefused({ envelope: raw, issues: opened.issues }, callbacks);
    delete status.handlingSince;

    if (outcome === 'settled') {
      progress.isSettled = true;
      progress.opened = undefined;
      return;
    }
    postpone(progress);
    // What is refused will never reach onMessage, so it has no place in the order to keep.
    const stuckHoldsUntil = opened.ok ? Math.min(progress.holdsUntil, performance.now() + STUCK_HOLD_MS) : 0;
    progress.holdsUntil = outcome === 'stuck' ? stuckHoldsUntil : Number.POSITIVE_INFINITY;
  }

  async function attempt(
    delivery: Delivery,
    progress: Progress,
    batch: Batch,
    patientUntil: number,
  ): Promise<void> {
    if (!progress.opened) {
      progress.opening ??= open(delivery, progress, batch);
      await within(Math.max(patientUntil - performance.now(), GRACE_MS), progress.opening);
    }
    if (progress.opened && !signal.aborted) await offer(delivery, progress, progress.opened);
  }

  return {
    async work(batch) {
      noteArrivals(batch);
      const patientUntil = performance.now() + TURN_MS;
      const timeUsed = new Map<unknown, number>();
      const waiting = new Set<unknown>();
      let dueAt = Number.POSITIVE_INFINITY;

      for (const delivery of batch.deliveries) {
        const progress = progresses.get(delivery.identity) as Progress;
        const { source } = delivery.raw;
        if (signal.aborted || progress.isSettled || waiting.has(source)) continue;
        const startedAt = performance.now();
        const used = timeUsed.get(source) ?? 0;
        if (used < TURN_MS && startedAt >= progress.retryAt) {
          await attempt(delivery, progress, batch, patientUntil);
          timeUsed.set(source, used + performance.now() - startedAt);
        }
        if (progress.isSettled) continue;
        dueAt = Math.min(dueAt, progress.retryAt);
        if (performance.now() < progress.holdsUntil) waiting.add(source);
      }
      return dueAt;
    },
    isSettled: ({ identity }) => progresses.get(identity)?.isSettled === true,
    forgetUpTo(committedId) {
      for (const [identity, { sequenceId }] of progresses)
        if (sequenceId !== undefined && sequenceId <= committedId) progresses.delete(identity);
    },
  };
}
