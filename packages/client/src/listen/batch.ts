import type { Issue } from '@ucri2/common';
import { type Answer, membersOf } from '../http/exchange.js';
import { invalidReply } from '../http/failures.js';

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
  /** By `performance.now()`. */
  receivedAt: number;
  /** On the encoding of the reply, which bears on each of its messages. */
  warnings: Issue[];
}

export function toDelivery(item: unknown): Delivery {
  const raw: Record<string, unknown> = Object(item);
  const id = raw.sequenceId;
  const isExact = Number.isSafeInteger(id) || (typeof id === 'string' && /^-?\d{1,20}$/.test(id));
  const { appId, appVersion, schemaId, data } = Object(raw.payload);
  const parts = [id, raw.source, raw.messageId, raw.signature, appId, appVersion, schemaId, data];
  return {
    raw: isExact ? { ...raw, sequenceId: Number(id) } : raw,
    sequenceId: isExact ? BigInt(id as number | string) : undefined,
    identity: JSON.stringify(parts.map((part) => (typeof part === 'object' ? '' : part))),
  };
}

/** Reads the answer to a poll for `asked` messages. */
export function toBatch({ status, text, warnings }: Answer, asked: number): Batch {
  const receivedAt = performance.now();
  if (status === 204) return { deliveries: [], isFull: false, receivedAt, warnings };
  // Parsed as a number, a long id would be rounded, perhaps up to that of a later message.
  const { messages, maxMessages } = membersOf(
    text.replace(/("sequenceId"\s*:\s*)(\d{16,})(?![\d.eE])/g, '$1"$2"'),
  );
  if (!Array.isArray(messages)) throw invalidReply('a list of messages');
  const limit = typeof maxMessages === 'number' ? Math.min(asked, maxMessages) : asked;
  // A UCRM that never hands out more than one message leaves no choice but to trust its order.
  const isOneByOne = limit === 1 && asked > 1;
  const isFull = messages.length > 0 && messages.length >= limit && !isOneByOne;
  return { deliveries: messages.map(toDelivery), isFull, receivedAt, warnings };
}
