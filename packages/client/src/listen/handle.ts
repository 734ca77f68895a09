import type { Issue } from '@ucri2/common';
import { aborted, pause } from '../http/waiting.js';
import type { ListenOptions, Received, Seen } from './types.js';

const ATTEMPTS = 3;
const FAILED = Symbol('failed');

export interface Handling extends Pick<ListenOptions, 'onMessage' | 'signal'> {
  seen: Seen;
  report: (error: unknown) => void;
  retryDelayMs: number;
}

/** Calls one of the user's functions until it succeeds, but briefly: later emergencies are waiting. */
async function persist<T>(
  call: () => T,
  { signal, report, retryDelayMs }: Handling,
): Promise<Awaited<T> | typeof FAILED> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    if (attempt > 1) await pause(Math.min(retryDelayMs, 1000) * (attempt - 1), signal);
    if (signal.aborted) throw aborted();
    try {
      return await call();
    } catch (error) {
      report(error);
    }
  }
  return FAILED;
}

/** Gives a message to `onMessage`, unless it is a duplicate. Returns the reasons to dead-letter it, if any. */
export async function handle(received: Received, handling: Handling): Promise<Issue[]> {
  const { onMessage, seen, report } = handling;
  const key = `${received.envelope.source}/${received.envelope.messageId.toLowerCase()}`;
  // If `seen` cannot tell, a duplicate is the lesser harm than a queue that stands still.
  const isSeen = await persist(() => seen.has(key), handling);
  if (isSeen && isSeen !== FAILED) return [];

  // A failed attempt may have changed what it was given.
  if ((await persist(() => onMessage(structuredClone(received)), handling)) === FAILED) {
    return [{ code: 'handler-failed', path: '', message: `made onMessage fail ${ATTEMPTS} times` }];
  }
  try {
    await seen.add(key);
  } catch (error) {
    // The message has taken effect. Leaving it uncommitted would only repeat that.
    report(error);
  }
  return [];
}
