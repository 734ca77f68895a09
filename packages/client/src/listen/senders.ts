import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { ClientError } from '../errors.js';
import type { Api } from '../http/api.js';
import { within } from '../http/waiting.js';
import { fetchEntry } from '../registry.js';
import type { SignedParts } from '../signature.js';
import { createDirectory, type DirectoryOptions, type Reading } from './directory.js';
import { distrust } from './trust.js';

// A flood of badly signed messages must not become a flood of requests.
const LOOKUP_INTERVAL_MS = 5000;
// How long the first list may take before the one entry is asked for instead.
const LIST_PATIENCE_MS = 1000;

const NOT_LOOKED_UP: Issue = {
  code: 'unknown-sender',
  path: '/source',
  ...phrase(
    'sender-not-looked-up',
    'cannot be looked up: the UCRM is still starting, or the entry is broken',
  ),
};

/** No failure: the verdict needs the sender's entry afresh, and that may be asked for again at `retryAt`. */
export class LookupNotDue extends Error {
  constructor(readonly retryAt: number) {
    super("The sender's entry has just been read.");
  }
}

/** The registry as a listener needs it: who may send, and with which key. */
export interface Senders {
  /**
   * Gives the reason to distrust an envelope, if there is one. A verdict against it always rests on an entry that
   * was asked for after `receivedAt`, when the envelope first came. Throws `LookupNotDue` or `ClientError` where
   * that cannot be had. With `isOverdue` it throws the latter only while the whole registry is out of reach: a
   * dead letter is then better than more waiting.
   */
  distrust(envelope: SignedParts, receivedAt: number, isOverdue: boolean): Promise<Issue | undefined>;
  /** Only the first call asks. It never rejects. */
  readFirstList(): Promise<unknown>;
  refreshIfDue(): Promise<void>;
}

export interface SendersOptions extends DirectoryOptions {
  /** For a single envelope, its sender's entry is cheaper than the whole list. */
  skipsList?: boolean;
}

/** Times by OID, each of which is forgotten after the interval. */
function createRecentTimes(): {
  get(oid: string): number | undefined;
  note(oid: string, time: number): void;
} {
  const times = new Map<string, number>();
  const isRecent = (time: number): boolean => performance.now() < time + LOOKUP_INTERVAL_MS;
  return {
    get(oid) {
      const time = times.get(oid);
      return time !== undefined && isRecent(time) ? time : undefined;
    },
    note(oid, time) {
      for (const [other, earlier] of times) if (!isRecent(earlier)) times.delete(other);
      times.set(oid, time);
    },
  };
}

export function createSenders(api: Api, ownOid: string, options: SendersOptions = {}): Senders {
  const { signal, skipsList } = options;
  const directory = createDirectory(api, options);
  /** When an entry was last read. A failed request does not count, since the listener spaces out its retries. */
  const lookedUp = createRecentTimes();
  /** When the UCRM last answered, but not with this entry. */
  const foundBroken = createRecentTimes();
  let firstList: Promise<unknown> | undefined;

  function readFirstList(): Promise<unknown> {
    firstList ??= within(LIST_PATIENCE_MS, directory.listSince(0));
    return firstList;
  }

  async function recall(oid: string): Promise<Reading | undefined> {
    if (!skipsList) await readFirstList();
    return directory.recall(oid);
  }

  async function lookUp(oid: string, since: number): Promise<Reading> {
    const last = lookedUp.get(oid);
    if (last !== undefined) throw new LookupNotDue(last + LOOKUP_INTERVAL_MS);
    const askedAt = performance.now();
    const reading = await directory.lookUp(oid, since);
    lookedUp.note(oid, askedAt);
    return reading;
  }

  /** Whether the UCRM answers, and only this sender's entry fails. The list may then still bring that entry. */
  async function isSendersFault(error: unknown, since: number): Promise<boolean> {
    if (!(error instanceof ClientError)) return false;
    if (error.kind === 'starting') return true;
    return !!(await directory.listSince(since)) || !!(await fetchEntry(api, ownOid, signal));
  }

  async function byLastEntry(envelope: SignedParts): Promise<Issue | undefined> {
    const entry = directory.recall(envelope.source)?.entry;
    return entry ? distrust(envelope, entry) : NOT_LOOKED_UP;
  }

  return {
    async distrust(envelope, receivedAt, isOverdue) {
      const { source } = envelope;
      const known = await recall(source);
      const issue = await distrust(envelope, known?.entry);
      if (!issue || (known && known.askedAt >= receivedAt)) return issue;
      if (isOverdue && (foundBroken.get(source) ?? -1) >= receivedAt) return byLastEntry(envelope);
      try {
        return await distrust(envelope, (await lookUp(source, receivedAt)).entry);
      } catch (error) {
        if (!isOverdue || !(await isSendersFault(error, receivedAt))) throw error;
        foundBroken.note(source, performance.now());
        return byLastEntry(envelope);
      }
    },
    readFirstList,
    refreshIfDue: directory.refreshIfDue,
  };
}
