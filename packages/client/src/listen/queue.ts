import { ClientError } from '../errors.js';
import type { Api } from '../http/api.js';
import type { Settings } from '../options.js';
import { UCRI_CODES } from '../ucri-codes.js';
import { type Batch, type Delivery, toBatch } from './batch.js';
import { commitPoint } from './commit-point.js';

const USUAL_SIZE = 50;
const GROWTH = 4;
// How long a poll stays smaller after one that was too large.
const CEILING_MS = 5000;
// An older batch may be from before a restart of the UCRM, and its ids may by now name other messages.
const FRESH_MS = 2000;
// What a UCRM, or a proxy in front of it, may answer when a poll is too large for it.
const SIZE_STATUSES = [400, 413, 422, 500, 502, 504];

/** The codes by which a UCRM refuses to hand out an OID's messages. */
export const OID_REFUSALS: number[] = [
  UCRI_CODES.REQUEST_UNKNOWN_DESTINATION_ID,
  UCRI_CODES.REQUEST_OID_FORBIDDEN,
];

/** This OID's queue at the UCRM. */
export interface Queue {
  /** Gives the whole queue, as far as the UCRM hands it out and `maxReplyBytes` allows. It commits nothing. */
  receive(waitSeconds: number, signal?: AbortSignal): Promise<Batch>;
  /** Commits as many settled messages as is safe. Gives the committed id, or `undefined` if none was safe. */
  commit(batch: Batch, isSettled: (delivery: Delivery) => boolean): Promise<bigint | undefined>;
}

export interface QueueHooks {
  /** Gets the error of a poll that is repeated for fewer messages. */
  report?: (error: unknown) => void;
  beforeCommit?: (() => Promise<void>) | undefined;
}

/** The fewest messages to ask for after this error, or `undefined` if their number cannot be its cause. */
function fewestAfter(error: unknown): number | undefined {
  if (!(error instanceof ClientError)) return undefined;
  if (error.kind === 'reply-too-large') return 1;
  const isRefused = SIZE_STATUSES.includes(error.httpStatus ?? 0) && !OID_REFUSALS.includes(error.code ?? 0);
  return isRefused || error.kind === 'timeout' || error.kind === 'network' ? USUAL_SIZE : undefined;
}

function isFresh({ receivedAt }: Batch): boolean {
  return performance.now() - receivedAt < FRESH_MS;
}

export function createQueue(api: Api, { oid, maxReplyBytes }: Settings, hooks: QueueHooks = {}): Queue {
  let size = USUAL_SIZE;
  let ceiling = { size: Number.POSITIVE_INFINITY, until: 0 };

  async function poll(asked: number, waitSeconds: number, signal: AbortSignal | undefined): Promise<Batch> {
    const answer = await api.call({
      path: '/messaging/receive',
      body: JSON.stringify({ destinations: [oid], maxMessages: asked, maxDelay: waitSeconds }),
      holdMs: waitSeconds * 1000,
      // No commit is safe without a look at the next message, so two must fit wherever one does.
      maxBytes: asked === 2 ? 2 * maxReplyBytes : maxReplyBytes,
      doubtedCodes: OID_REFUSALS,
      signal,
    });
    return toBatch(answer, asked);
  }

  // Only a poll that is not full shows every id that a commit would cover, and every emergency that waits.
  async function receive(waitSeconds: number, signal?: AbortSignal): Promise<Batch> {
    if (performance.now() >= ceiling.until) ceiling = { size: Number.POSITIVE_INFINITY, until: 0 };
    let batch: Batch | undefined;
    for (;;) {
      const asked = size;
      try {
        batch = await poll(asked, batch ? 0 : waitSeconds, signal);
      } catch (error) {
        const fewest = fewestAfter(error);
        if (fewest === undefined || asked <= fewest) throw error;
        hooks.report?.(error);
        size = Math.max(fewest, asked >> 1);
        ceiling = { size, until: performance.now() + CEILING_MS };
        if (batch && size <= batch.deliveries.length) return batch;
        continue;
      }
      const count = batch.deliveries.length;
      size = Math.max(2, Math.min(ceiling.size, Math.max(USUAL_SIZE, count * GROWTH)));
      // Fewer than were asked for are all that there are, or all that the UCRM hands out.
      if (count < asked || size <= asked) return batch;
    }
  }

  async function commit(
    batch: Batch,
    isSettled: (delivery: Delivery) => boolean,
  ): Promise<bigint | undefined> {
    if (commitPoint(batch, isSettled) === undefined) return undefined;
    const current = isFresh(batch) ? batch : await receive(0);
    const point = commitPoint(current, isSettled);
    if (point === undefined) return undefined;
    await api.logIn();
    await hooks.beforeCommit?.();
    // Either of the two may have taken long, or the process may have been frozen.
    if (!isFresh(current)) return undefined;
    const body = `{"destination":${JSON.stringify(oid)},"sequenceId":${point}}`;
    // A failure can mean a restart, after which this id names another message.
    await api.call({ path: '/messaging/commit', body, once: true });
    return point;
  }

  return { receive, commit };
}
