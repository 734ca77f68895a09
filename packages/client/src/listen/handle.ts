import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import type { DeadLetter, InternalListenOptions, KeyedReceived, Seen } from './types.js';

const ATTEMPTS = 3;

export interface Callbacks extends Pick<InternalListenOptions, 'onMessage' | 'onDeadLetter' | 'isTransient'> {
  seen: Seen;
  report: (error: unknown) => void;
}

/** How often each callback has failed on one message, transient errors aside. */
export interface Failures {
  seen: number;
  onMessage: number;
}

/**
 * What came of one attempt. After `again`, a callback has failed and gets another try. After `stuck`, not even
 * `onDeadLetter` would take the message.
 */
export type Outcome = 'settled' | 'again' | 'stuck';

/** Reports a callback's error, and says whether the user expects it to pass. */
async function willPass(error: unknown, { isTransient, report }: Callbacks): Promise<boolean> {
  report(error);
  try {
    return !!(await isTransient?.(error));
  } catch (ownError) {
    report(ownError);
    return false;
  }
}

/** Offers a message that cannot be trusted or read to `onDeadLetter`. */
export async function handleRefused(letter: DeadLetter, callbacks: Callbacks): Promise<Outcome> {
  const { onDeadLetter, report } = callbacks;
  try {
    await onDeadLetter(letter);
    return 'settled';
  } catch (error) {
    report(error);
    return 'stuck';
  }
}

async function giveUp(
  envelope: DeadLetter['envelope'],
  failures: Failures,
  callbacks: Callbacks,
): Promise<Outcome> {
  const { onDeadLetter } = callbacks;
  const attempts = failures.onMessage;
  const issue: Issue = {
    code: 'handler-failed',
    path: '',
    ...phrase('handler-failed', `made onMessage fail ${attempts} times`, { attempts }),
  };
  try {
    await onDeadLetter({ envelope, issues: [issue] });
    return 'settled';
  } catch (error) {
    if (!(await willPass(error, callbacks))) return 'stuck';
    // The same outage may have made onMessage fail, so those failures do not count against the message.
    failures.onMessage = 0;
    return 'again';
  }
}

/** Offers a message to `onMessage` once, unless it is a duplicate. The third failure makes it a dead letter. */
export async function handle(
  received: KeyedReceived,
  envelope: DeadLetter['envelope'],
  failures: Failures,
  callbacks: Callbacks,
): Promise<Outcome> {
  const { onMessage, seen, report } = callbacks;
  try {
    if (await seen.has(received.key)) return 'settled';
  } catch (error) {
    // If `seen` cannot tell in the end, a duplicate is the lesser harm than a message that waits for good.
    if ((await willPass(error, callbacks)) || ++failures.seen < ATTEMPTS) return 'again';
  }
  try {
    // A failed attempt may have changed what it was given.
    await onMessage(structuredClone(received));
  } catch (error) {
    if ((await willPass(error, callbacks)) || ++failures.onMessage < ATTEMPTS) return 'again';
    return giveUp(envelope, failures, callbacks);
  }
  try {
    await seen.add(received.key);
  } catch (error) {
    // The message has taken effect. Leaving it uncommitted would only repeat that.
    report(error);
  }
  return 'settled';
}
