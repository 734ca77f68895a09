import type { Result } from '@ucri2/common';
import { createApi } from './http/api.js';
import { pause, unlessAborted } from './http/waiting.js';
import type { Batch, Delivery } from './listen/batch.js';
import { openEnvelope } from './listen/open-envelope.js';
import { createQueue, type Queue } from './listen/queue.js';
import { createSenders, LookupNotDue } from './listen/senders.js';
import type { KeyedReceived } from './listen/types.js';
import { type ClientOptions, settingsOf } from './options.js';

/** A room's queue on its own, to look at messages without committing them. */
export interface OpenQueue extends Queue {
  /** What a listener would make of a delivery. It throws `ClientError` if the registry cannot be read. */
  read(delivery: Delivery, batch: Batch): Promise<Result<KeyedReceived>>;
}

export function openQueue(options: ClientOptions, signal: AbortSignal): OpenQueue {
  const settings = settingsOf(options);
  const api = createApi(settings);
  const senders = createSenders(api, settings.oid, { signal });

  async function read(delivery: Delivery, batch: Batch): Promise<Result<KeyedReceived>> {
    await senders.refreshIfDue();
    try {
      return await openEnvelope(
        delivery.raw,
        (signed) => senders.distrust(signed, batch.receivedAt, true),
        settings,
      );
    } catch (error) {
      if (!(error instanceof LookupNotDue)) throw error;
      await unlessAborted(pause(error.retryAt - performance.now(), signal), signal);
      return read(delivery, batch);
    }
  }
  return { ...createQueue(api, settings), read };
}
