import type { Issue } from '@ucri2/common';
import { ClientError } from '../errors.js';
import type { Api } from '../http/api.js';
import { backOff, pause } from '../http/waiting.js';
import type { Settings } from '../options.js';
import { UCRI_CODES } from '../ucri-codes.js';
import { commitPoint } from './commit-point.js';
import { handle } from './handle.js';
import { openEnvelope } from './open-envelope.js';
import { type Batch, createQueue, type Delivery } from './queue.js';
import { createSenders } from './senders.js';
import type { ListenOptions, Seen } from './types.js';

// Below the API's 30 seconds, which is also where many proxies cut an idle request.
const POLL_SECONDS = 25;
// An older batch may be from before a restart of the UCRM, and its ids may by now name other messages.
const FRESH_MS = 2000;

/** Faults of configuration, which no waiting mends. */
function isFatal(error: unknown): boolean {
  if (!(error instanceof ClientError)) return false;
  const isOidRefused = [UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID, UCRI_CODES.REQUEST_OID_FORBIDDEN].some(
    (code) => code === error.code,
  );
  return error.kind === 'credentials' || (error.kind === 'http' && isOidRefused);
}

/** A listener that fails in silence looks like a quiet day. A callback's error may hold patient data. */
function logError(error: unknown): void {
  console.error(`UCRI2 listener: ${error instanceof ClientError ? error.message : 'A callback failed.'}`);
}

export async function listen(
  settings: Settings,
  api: Api,
  options: ListenOptions,
  seen: Seen,
): Promise<void> {
  const { onMessage, onDeadLetter, onError = logError, signal } = options;
  const { retryDelayMs } = settings;
  const queue = createQueue(api, settings.oid);
  const senders = createSenders(api, signal);
  /** By identity, for deliveries that may come again: the reasons still to dead-letter, or none if settled. */
  let verdicts = new Map<string, Issue[]>();
  let lastCommitted: bigint | undefined;

  function report(error: unknown): void {
    if (signal.aborted && error instanceof ClientError && error.kind === 'aborted') return;
    // The listener must outlive its error handler.
    new Promise((resolve) => resolve(onError(error))).catch(logError);
  }

  const isSettled = ({ identity }: Delivery): boolean => verdicts.get(identity)?.length === 0;

  async function settle({ raw, identity }: Delivery, batch: Batch): Promise<void> {
    let issues = verdicts.get(identity);
    if (!issues) {
      const opened = await openEnvelope(raw, batch, senders, settings);
      issues = opened.ok
        ? await handle(opened.value, { onMessage, signal, seen, report, retryDelayMs })
        : opened.issues;
      verdicts.set(identity, issues);
    }
    if (issues.length === 0) return;
    try {
      await onDeadLetter({ envelope: raw, issues });
      verdicts.set(identity, []);
    } catch (error) {
      // It stays uncommitted and is offered again. Later messages need not wait for that.
      report(error);
    }
  }

  /** Returns whether the queue has moved. */
  async function commit(batch: Batch): Promise<boolean> {
    if (commitPoint(batch, isSettled) === undefined) return false;
    const current = performance.now() - batch.receivedAt < FRESH_MS ? batch : await queue.receive(0);
    const point = commitPoint(current, isSettled);
    if (point === undefined) return false;
    await queue.commit(point);
    const hasMoved = point !== lastCommitted;
    lastCommitted = point;
    return hasMoved;
  }

  /** Returns whether to poll again at once. */
  async function work(batch: Batch): Promise<boolean> {
    const offered = new Set(batch.deliveries.map(({ identity }) => identity));
    verdicts = new Map([...verdicts].filter(([identity]) => offered.has(identity)));
    try {
      for (const delivery of batch.deliveries) {
        if (!signal.aborted) await settle(delivery, batch);
      }
    } catch (error) {
      await commit(batch).catch(report);
      throw error;
    }
    return commit(batch);
  }

  for (let failures = 0; !signal.aborted; ) {
    senders.refreshIfDue().catch(report);
    const askedAt = performance.now();
    try {
      const batch = await queue.receive(POLL_SECONDS, signal);
      const isIdle = batch.deliveries.length === 0;
      failures = (await work(batch)) || isIdle ? 0 : failures + 1;
      // A UCRM that does not hold the poll must not be asked in a tight loop.
      if (isIdle) await pause(Math.max(0, askedAt + retryDelayMs - performance.now()), signal);
    } catch (error) {
      if (isFatal(error)) throw error;
      report(error);
      failures++;
    }
    if (failures > 0) await pause(backOff(retryDelayMs, failures), signal);
  }
}
