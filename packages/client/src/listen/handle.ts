import type { Issue } from '@ucri2/common';
import { aborted, pause } from '../http/waiting.js';
import type { ListenOptions, Received, Seen } from './types.js';

const HANDLER_ATTEMPTS = 3;

export interface Handling extends Pick<ListenOptions, 'onMessage' | 'signal'> {
  seen: Seen;
  report: (error: unknown) => void;
  retryDelayMs: number;
}

/** Gives a message to `onMessage`, unless it is a duplicate. Returns the reasons to dead-letter it, if any. */
export async function handle(received: Received, handling: Handling): Promise<Issue[]> {
  const { onMessage, signal, seen, report, retryDelayMs } = handling;
  const key = `${received.envelope.source}/${received.envelope.messageId.toLowerCase()}`;
  if (await seen.has(key)) return [];

  for (let attempt = 1; ; attempt++) {
    if (signal.aborted) throw aborted();
    try {
      // A failed attempt may have changed what it was given.
      await onMessage(structuredClone(received));
      break;
    } catch (error) {
      report(error);
    }
    if (attempt === HANDLER_ATTEMPTS) {
      return [{ code: 'handler-failed', path: '', message: `made onMessage fail ${HANDLER_ATTEMPTS} times` }];
    }
    await pause(Math.min(retryDelayMs, 1000) * attempt, signal);
  }

  try {
    await seen.add(key);
  } catch (error) {
    // The message has taken effect. Leaving it uncommitted would only repeat that.
    report(error);
  }
  return [];
}
