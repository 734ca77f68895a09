import { parse, sortedJson } from '@ucri2/common/internal';
import type { EnvelopePayload, ReceivedEnvelope } from '../generated.js';
import { sha3 } from '../sha3.js';
import type { Seen } from './types.js';

/** A map that forgets its oldest entry once it is full. */
function createRecent<Value>(capacity: number): {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
} {
  const entries = new Map<string, Value>();
  return {
    get: (key) => entries.get(key),
    set(key, value) {
      entries.set(key, value);
      if (entries.size > capacity) entries.delete(entries.keys().next().value as string);
    },
  };
}

/** Remembers the newest `capacity` keys. */
export function createMemorySeen(capacity: number): Seen {
  const keys = createRecent<true>(capacity);
  return { has: (key) => keys.get(key) === true, add: (key) => keys.set(key, true) };
}

/** The payload's content, whatever the order of its keys and its white space. A resend may be written anew. */
function contentOf({ appId, appVersion, schemaId, data }: EnvelopePayload): string {
  const parsed = parse(data);
  return sortedJson([appId, appVersion, schemaId, parsed.ok ? parsed.value : data]);
}

/** The id alone does not tell a duplicate, since some senders give all their messages the same one. */
export function keyOf({
  source,
  messageId,
  payload,
}: Pick<ReceivedEnvelope, 'source' | 'messageId' | 'payload'>): string {
  return `${source}/${messageId.toLowerCase()}/${sha3(contentOf(payload))}`;
}

/** Notes a key, and says whether its sender has used the same id for other content. It knows `capacity` ids. */
export function createReuseDetector(capacity: number): (key: string) => boolean {
  const firstKeys = createRecent<string>(capacity);
  return (key) => {
    const id = key.slice(0, key.lastIndexOf('/'));
    const first = firstKeys.get(id);
    if (first === undefined) firstKeys.set(id, key);
    return first !== undefined && first !== key;
  };
}
