import { ClientError } from '../errors.js';
import type { Api } from '../http/api.js';
import { pause, retryDelay } from '../http/waiting.js';
import type { Settings } from '../options.js';
import type { Batch } from './batch.js';
import { createCommitter } from './committer.js';
import { createInbox } from './inbox.js';
import { createQueue, OID_REFUSALS } from './queue.js';
import { createSenders } from './senders.js';
import type { ClientStatus, InternalListenOptions, Seen } from './types.js';

// Below the API's 30 seconds, which is also where many proxies cut an idle request.
const POLL_SECONDS = 25;
// A UCRM holds no poll while a message is uncommitted. A new message then waits this long at most.
const MAX_PAUSE_MS = 1000;

/** What a client keeps from one call of `listen` to the next. */
export interface ListenerMemory {
  seen: Seen;
  isReusedId: (key: string) => boolean;
  status: ClientStatus;
}

/** Whether a poll has failed because the UCRM refuses this room, which no waiting mends. */
function isRoomRefused(error: unknown): boolean {
  if (!(error instanceof ClientError)) return false;
  return error.kind === 'credentials' || (error.kind === 'http' && OID_REFUSALS.includes(error.code ?? 0));
}

/** A listener that fails in silence looks like a quiet day. A callback's error may hold patient data. */
function logError(error: unknown): void {
  console.error(`UCRI2 listener: ${error instanceof ClientError ? error.message : 'A callback failed.'}`);
}

export function checkListenOptions(options: InternalListenOptions): void {
  const { onMessage, onDeadLetter, signal, isTransient, pollSeconds = POLL_SECONDS } = options;
  if (typeof onMessage !== 'function' || typeof onDeadLetter !== 'function' || !signal)
    throw new TypeError('listen needs onMessage, onDeadLetter and signal');
  if (isTransient !== undefined && typeof isTransient !== 'function')
    throw new TypeError('isTransient must be a function');
  if (!Number.isInteger(pollSeconds) || pollSeconds < 1 || pollSeconds > 30)
    throw new TypeError('pollSeconds must be a whole number from 1 to 30');
}

/** Polls, hands the messages to the inbox, and commits what that has settled. */
export async function listen(
  settings: Settings,
  api: Api,
  options: InternalListenOptions,
  { status, isReusedId, ...memory }: ListenerMemory,
): Promise<void> {
  const { onMessage, onDeadLetter, isTransient, beforeCommit, onRegistry, signal } = options;
  const { onError = logError, seen = memory.seen, pollSeconds = POLL_SECONDS } = options;
  const { retryDelayMs } = settings;
  const shortPauseMs = Math.min(retryDelayMs, MAX_PAUSE_MS);

  function report(error: unknown): void {
    if (signal.aborted && error instanceof ClientError && error.kind === 'aborted') return;
    // The listener must outlive its error handler.
    new Promise((resolve) => resolve(onError(error))).catch(logError);
  }

  const queue = createQueue(api, settings, { report, beforeCommit });
  const senders = createSenders(api, settings.oid, { signal, report, onRegistry });
  const callbacks = { onMessage, onDeadLetter, isTransient, seen, report };
  const inbox = createInbox({ settings, senders, callbacks, isReusedId, status, signal });
  const commit = createCommitter(queue, inbox.isSettled, report, retryDelayMs);
  let lastCommitted: bigint | undefined;
  let standstills = 0;
  let failedPolls = 0;
  // A poll that returns at once shows whether there is a connection. A long one would keep that open for a while.
  let waitSeconds = 0;

  /** Returns how long to pause before the next poll. */
  async function afterBatch(batch: Batch, heldMs: number): Promise<number> {
    const wasLongPoll = waitSeconds > 0;
    waitSeconds = pollSeconds;
    failedPolls = 0;
    Object.assign(status, { connected: true, lastPollAt: new Date().toISOString() });
    if (onRegistry) senders.readFirstList();

    const dueAt = await inbox.work(batch);
    await options.afterPoll?.(!batch.isFull && batch.deliveries.every(inbox.isSettled));
    // A UCRM that does not hold the poll must not be asked in a tight loop.
    if (batch.deliveries.length === 0) return wasLongPoll ? shortPauseMs - heldMs : 0;
    const committed = await commit(batch, signal.aborted);
    // A UCRM that takes a commit and keeps the messages must not be asked in a tight loop either.
    const hasMoved = committed !== undefined && committed !== lastCommitted;
    lastCommitted = committed ?? lastCommitted;
    if (hasMoved && batch.isFull) inbox.forgetUpTo(committed);
    standstills = hasMoved ? 0 : standstills + 1;
    return hasMoved
      ? 0
      : Math.min(retryDelay(retryDelayMs, standstills), MAX_PAUSE_MS, dueAt - performance.now());
  }

  /** Returns how long to pause before the next poll. */
  function afterFailure(error: unknown, heldMs: number): number {
    if (isRoomRefused(error)) throw error;
    report(error);
    const { kind, retryAfterMs = 0 } = error as ClientError;
    const wasHeld = heldMs >= shortPauseMs;
    // A proxy that cuts an idle poll is no outage. The next poll will tell.
    if (!wasHeld || waitSeconds === 0 || kind === 'timeout') status.connected = false;
    waitSeconds = 0;
    failedPolls = wasHeld ? 0 : failedPolls + 1;
    return wasHeld ? retryAfterMs : retryDelay(retryDelayMs, failedPolls, error);
  }

  while (!signal.aborted) {
    senders.refreshIfDue().catch(report);
    const askedAt = performance.now();
    const pauseMs = await queue.receive(waitSeconds, signal).then(
      (batch) => afterBatch(batch, performance.now() - askedAt),
      (error) => afterFailure(error, performance.now() - askedAt),
    );
    if (pauseMs > 0) await pause(pauseMs, signal);
  }
}
