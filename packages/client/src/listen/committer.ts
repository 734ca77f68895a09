import { ClientError } from '../errors.js';
import { retryDelay } from '../http/waiting.js';
import { UCRI_CODES } from '../ucri-codes.js';
import type { Batch, Delivery } from './batch.js';
import type { Queue } from './queue.js';

/** Gives the committed id, if any. It never throws, and after a failure it skips its turn for a while. */
export type Committer = (batch: Batch, isLastChance: boolean) => Promise<bigint | undefined>;

export function createCommitter(
  queue: Queue,
  isSettled: (delivery: Delivery) => boolean,
  report: (error: unknown) => void,
  retryDelayMs: number,
): Committer {
  let failures = 0;
  let retryAt = 0;
  /** How many messages from the head of the queue the next commit may cover. */
  let reach = Number.POSITIVE_INFINITY;

  return async (batch, isLastChance) => {
    if (performance.now() < retryAt && !isLastChance) return undefined;
    const beyondReach = new Set(batch.deliveries.slice(reach).map(({ identity }) => identity));
    try {
      const point = await queue.commit(batch, (each) => isSettled(each) && !beyondReach.has(each.identity));
      reach = Number.POSITIVE_INFINITY;
      if (point !== undefined) failures = 0;
      return point;
    } catch (error) {
      report(error);
      retryAt = performance.now() + retryDelay(retryDelayMs, ++failures, error);
      // The UCRM cannot report to one of the senders, and refuses the whole commit. Halving frees the messages
      // before that one, whose senders would otherwise get another status 200 with every attempt.
      if (error instanceof ClientError && error.code === UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID)
        reach = Math.ceil(Math.min(reach, batch.deliveries.length) / 2);
      return undefined;
    }
  };
}
