import type { Batch, Delivery } from './batch.js';

/**
 * The highest id that cannot be above a message behind a full batch, as far as anyone can tell. Ids rise along the
 * queue, but a few can stray upwards, as 500 does in [500, 1, 2, 3]. So the ids behind the batch are taken to
 * continue from its last one, and its highest tenth is left for a later commit. A batch of one gives none.
 */
function ceilingOf(ids: bigint[], sorted: bigint[]): bigint | undefined {
  const last = ids.at(-1) as bigint;
  const belowHighestTenth = sorted[Math.floor(sorted.length * 0.9) - 1];
  return belowHighestTenth !== undefined && belowHighestTenth > last ? last : belowHighestTenth;
}

/**
 * The highest sequence id that is safe to commit. A commit removes every message up to its id, and ids can arrive
 * out of order, so it must lie below every message that is not settled, and below those that were not handed out.
 */
export function commitPoint(
  { deliveries, isFull }: Pick<Batch, 'deliveries' | 'isFull'>,
  isSettled: (delivery: Delivery) => boolean,
): bigint | undefined {
  const ids = deliveries.flatMap(({ sequenceId }) => sequenceId ?? []);
  const sorted = ids.toSorted((a, b) => (a < b ? -1 : 1));
  const ceiling = isFull ? ceilingOf(ids, sorted) : sorted.at(-1);
  // Two messages can share an id. It is open as long as either of them is.
  const open = new Set(deliveries.filter((each) => !isSettled(each)).map(({ sequenceId }) => sequenceId));

  let point: bigint | undefined;
  for (const id of sorted) {
    if (ceiling === undefined || id > ceiling || open.has(id)) break;
    point = id;
  }
  return point;
}
