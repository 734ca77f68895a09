import type { Issue } from '@ucri2/common';
import { ClientError } from '../errors.js';
import type { Api } from '../http/api.js';
import { invalidReply, membersOf } from '../http/exchange.js';

const BATCH_SIZE = 50;

export interface Delivery {
  /** The envelope as it came, unchecked. */
  raw: Record<string, unknown>;
  /** Exact, though the API allows 64 bits. Missing if the UCRM gave none. */
  sequenceId: bigint | undefined;
  /** Tells this delivery from others, also from one that has its sequence id after a restart. */
  identity: string;
}

export interface Batch {
  deliveries: Delivery[];
  /** Whether more messages may wait behind these. */
  isFull: boolean;
  receivedAt: number;
  /** On the encoding of the reply, which bears on each of its messages. */
  warnings: Issue[];
}

export interface Queue {
  receive(waitSeconds: number, signal?: AbortSignal): Promise<Batch>;
  commit(sequenceId: bigint): Promise<void>;
}

function toDelivery(item: unknown): Delivery {
  const raw: Record<string, unknown> = Object(item);
  const id = raw.sequenceId;
  const isExact = Number.isSafeInteger(id) || (typeof id === 'string' && /^-?\d{1,20}$/.test(id));
  const parts = [id, raw.source, raw.messageId, raw.signature].map((part) =>
    typeof part === 'object' ? '' : part,
  );
  return {
    raw: isExact ? { ...raw, sequenceId: Number(id) } : raw,
    sequenceId: isExact ? BigInt(id as number | string) : undefined,
    identity: JSON.stringify(parts),
  };
}

/** This OID's queue at the UCRM. */
export function createQueue(api: Api, oid: string): Queue {
  let batchSize = BATCH_SIZE;

  return {
    async receive(waitSeconds, signal) {
      const asked = batchSize;
      const body = JSON.stringify({ destinations: [oid], maxMessages: asked, maxDelay: waitSeconds });
      const { status, text, warnings } = await api
        .call({ path: '/messaging/receive', body, holdMs: waitSeconds * 1000, signal })
        .catch((error: unknown) => {
          // Large messages may fit one by one.
          if (error instanceof ClientError && error.kind === 'reply-too-large') batchSize = 1;
          throw error;
        });
      batchSize = Math.min(BATCH_SIZE, asked * 2);
      const receivedAt = performance.now();
      if (status === 204) return { deliveries: [], isFull: false, receivedAt, warnings };
      // Parsed as a number, a long id would be rounded, perhaps up to that of a later message.
      const { messages, maxMessages } = membersOf(
        text.replace(/("sequenceId"\s*:\s*)(\d{16,})(?![\d.eE])/g, '$1"$2"'),
      );
      if (!Array.isArray(messages)) throw invalidReply('a list of messages');
      const limit = typeof maxMessages === 'number' ? Math.min(asked, maxMessages) : asked;
      return { deliveries: messages.map(toDelivery), isFull: messages.length >= limit, receivedAt, warnings };
    },

    async commit(sequenceId) {
      const body = `{"destination":${JSON.stringify(oid)},"sequenceId":${sequenceId}}`;
      // A failure can mean a restart, after which this id names another message.
      await api.call({ path: '/messaging/commit', body, once: true });
    },
  };
}
