import type { Issue } from '@ucri2/common';
import type { Api } from '../http/api.js';
import type { Jwk } from '../keys.js';
import { fetchEntries } from '../registry.js';
import { type SignedParts, verifyEnvelope } from '../signature.js';

// The standard wants the registry read at least hourly, and routinely at most every five minutes.
const ROUTINE_AGE_MS = 30 * 60_000;
const ROUTINE_RETRY_MS = 5 * 60_000;

type Entry = Record<string, unknown>;

/** The registry as a listener needs it: who may send, and with which key. */
export interface Senders {
  /**
   * Gives the reason to distrust an envelope, if there is one. A verdict against it always rests on a
   * registry that was read after `receivedAt`. Throws where that cannot be had.
   */
  distrust(envelope: SignedParts, receivedAt: number): Promise<Issue | undefined>;
  refreshIfDue(): Promise<void>;
}

async function judge(envelope: SignedParts, sender: Entry | undefined): Promise<Issue | undefined> {
  if (!sender) return { code: 'unknown-sender', path: '/source', message: 'is not in the registry' };
  const mayOmit = sender.transmitsUnsignedMessages === true;
  if (!envelope.signature) {
    return mayOmit
      ? undefined
      : { code: 'missing-signature', path: '/signature', message: 'is required of this sender' };
  }
  if (!sender.key && mayOmit) return undefined;
  if (await verifyEnvelope(envelope, sender.key as Jwk)) return undefined;
  return {
    code: 'bad-signature',
    path: '/signature',
    message: "does not verify with the sender's key in the registry",
  };
}

export function createSenders(api: Api, signal: AbortSignal): Senders {
  let entries = new Map<unknown, Entry>();
  let readAt = Number.NEGATIVE_INFINITY;
  let routineAt = performance.now() + ROUTINE_AGE_MS;

  async function refresh(): Promise<void> {
    const askedAt = performance.now();
    const fetched = await fetchEntries(api, signal);
    if (askedAt < readAt) return;
    entries = new Map(fetched.map((entry) => [entry.id, entry]));
    readAt = askedAt;
    routineAt = askedAt + ROUTINE_AGE_MS;
  }

  return {
    async distrust(envelope, receivedAt) {
      let issue = await judge(envelope, entries.get(envelope.source));
      if (issue && readAt < receivedAt) {
        await refresh();
        issue = await judge(envelope, entries.get(envelope.source));
      }
      if (issue?.code === 'unknown-sender') await api.requireStarted(signal);
      return issue;
    },
    async refreshIfDue() {
      if (performance.now() < routineAt) return;
      routineAt = performance.now() + ROUTINE_RETRY_MS;
      await refresh();
    },
  };
}
