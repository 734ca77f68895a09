import type { Batch, Delivery } from './queue.js';

/**
 * The highest sequence id that is safe to commit. A commit removes every message up to its id, and
 * ids can arrive out of order, so it must lie below every message that is not settled. Behind a full
 * batch wait messages with unknown ids, which could lie in any gap; there it stops at the first gap.
 */
export function commitPoint(
  { deliveries, isFull }: Batch,
  isSettled: (delivery: Delivery) => boolean,
): bigint | undefined {
  const settled = new Map<bigint, boolean>();
  for (const delivery of deliveries) {
    const id = delivery.sequenceId;
    if (id !== undefined) settled.set(id, isSettled(delivery) && settled.get(id) !== false);
  }

  let point: bigint | undefined;
  for (const id of [...settled.keys()].sort((a, b) => (a < b ? -1 : 1))) {
    if (!settled.get(id) || (isFull && point !== undefined && id !== point + 1n)) break;
    point = id;
  }
  return point;
}
