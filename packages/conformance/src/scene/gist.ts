import { parse, sortedJson } from '@ucri2/common/internal';
import type { Send } from './journal.js';

/** The names of the fields that say when a message was written, such as `completedAt`. */
export const OWN_TIMESTAMP = /At$/;

/** What a message says, and to whom. It stays the same when a system writes the message anew to send it again. */
export function gistOf({ destinations, payload }: Send['envelope']): string {
  const parsed = parse(payload.data);
  const fields =
    parsed.ok && Object.entries(Object(parsed.value)).filter(([name]) => !OWN_TIMESTAMP.test(name));
  return sortedJson([
    destinations,
    payload.appId,
    payload.schemaId,
    fields ? Object.fromEntries(fields) : payload.data,
  ]);
}

/** The first send of each group that has the same key. */
function firstOfEach(sends: Send[], keyOf: (send: Send) => string): Send[] {
  const firsts = new Map<string, Send>();
  for (const send of sends) {
    const key = keyOf(send);
    if (!firsts.has(key)) firsts.set(key, send);
  }
  return [...firsts.values()];
}

/** Each message once, however often it was sent under its id. */
export function withoutResends(sends: Send[]): Send[] {
  return firstOfEach(sends, ({ messageId, envelope }) => messageId + gistOf(envelope));
}

/** The last attempt to send each message, under whichever id. */
export function lastAttemptsIn(sends: Send[]): Send[] {
  return [...new Map(sends.map((send) => [gistOf(send.envelope), send])).values()];
}

/** The accepted messages that say again, under a new id, what an earlier one has said. */
export function repeatsIn(sends: Send[]): Send[] {
  const messages = withoutResends(sends.filter(({ refusal }) => !refusal));
  const firsts = new Set(firstOfEach(messages, ({ envelope }) => gistOf(envelope)));
  return messages.filter((send) => !firsts.has(send));
}
