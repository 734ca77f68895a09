import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { ClientError, isTransientFailure } from '../errors.js';
import type { Api } from '../http/api.js';
import { within } from '../http/waiting.js';
import { type Entry, fetchEntries, fetchEntry } from '../registry.js';
import type { SignedParts } from '../signature.js';
import { distrust } from './trust.js';

// The standard wants the registry read at least hourly, and routinely at most every five minutes.
const ROUTINE_AGE_MS = 30 * 60_000;
const ROUTINE_RETRY_MS = 5 * 60_000;
// How long the whole list may take before the one entry is asked for instead.
const LIST_PATIENCE_MS = 1000;

const NOT_LOOKED_UP: Issue = {
  code: 'unknown-sender',
  path: '/source',
  ...phrase(
    'sender-not-looked-up',
    'cannot be looked up: the UCRM is still starting, or the entry is broken',
  ),
};

/** The registry as a listener needs it: who may send, and with which key. */
export interface Senders {
  /**
   * Gives the reason to distrust an envelope, if there is one. A verdict against it always rests on an entry that
   * was asked for after `receivedAt`. Throws `ClientError` where that cannot be had. With `isOverdue` it throws
   * only while the whole registry is out of reach: a dead letter is then better than more waiting.
   */
  distrust(envelope: SignedParts, receivedAt: number, isOverdue: boolean): Promise<Issue | undefined>;
  refreshIfDue(): Promise<void>;
}

/** What the registry said of an OID, and when it was asked. */
interface Reading {
  entry: Entry | undefined;
  askedAt: number;
}

type Entries = Map<unknown, Entry>;

/** One request for the whole list, shared by all who need it. One faulty entry can make it fail. */
interface List {
  askedAt: number;
  entries: Promise<Entries | undefined>;
}

export function createSenders(
  api: Api,
  ownOid: string,
  signal?: AbortSignal,
  report?: (error: unknown) => void,
): Senders {
  /** Only of those who have sent something. */
  const readings = new Map<string, Reading>();
  let list: List | undefined;
  /** The last list that has arrived. */
  let answered: { askedAt: number; entries: Entries } | undefined;
  let routineAt = performance.now() + ROUTINE_AGE_MS;

  function listSince(since: number): List {
    if (list && list.askedAt >= since) return list;
    const askedAt = performance.now();
    const entries = fetchEntries(api, signal).then(
      (all) => {
        answered = { askedAt, entries: new Map(all.map((entry) => [entry.id, entry])) };
        return answered.entries;
      },
      (error) => void report?.(error),
    );
    list = { askedAt, entries };
    return list;
  }

  /** What is known without a request. */
  function recall(oid: string): Reading | undefined {
    if (
      !readings.has(oid) &&
      answered?.entries.has(oid) &&
      performance.now() - answered.askedAt < ROUTINE_AGE_MS
    )
      readings.set(oid, { askedAt: answered.askedAt, entry: answered.entries.get(oid) });
    return readings.get(oid);
  }

  /** Makes sure of an OID that the list lacks. The UCRM may be starting, or may have finished only since then. */
  async function askAgain(oid: string): Promise<Entry | undefined> {
    await api.requireStarted(signal);
    return fetchEntry(api, oid, signal).catch((error: ClientError) => {
      // Where the UCRM cannot give single entries, its list has the last word.
      if (error.kind === 'invalid-reply' || (error.kind === 'http' && !isTransientFailure(error)))
        return undefined;
      throw error;
    });
  }

  async function read(oid: string, since: number): Promise<Reading> {
    const { askedAt, entries } = listSince(since);
    const listed = await within(LIST_PATIENCE_MS, entries);
    let reading = { askedAt, entry: listed?.get(oid) };
    if (!reading.entry) {
      reading = {
        askedAt: performance.now(),
        entry: await (listed ? askAgain(oid) : fetchEntry(api, oid, signal)),
      };
    }
    if (reading.askedAt >= (readings.get(oid)?.askedAt ?? 0)) readings.set(oid, reading);
    return reading;
  }

  /** Whether the UCRM answers, and only this sender's entry is missing or broken. */
  async function isSendersFault(error: unknown): Promise<boolean> {
    if (error instanceof ClientError && error.kind === 'starting') return true;
    return !!(await list?.entries) || !!(await fetchEntry(api, ownOid, signal));
  }

  return {
    async distrust(envelope, receivedAt, isOverdue) {
      const { source } = envelope;
      try {
        const known = recall(source);
        const issue = await distrust(envelope, known?.entry);
        if (!issue || (known && known.askedAt >= receivedAt)) return issue;
        return await distrust(envelope, (await read(source, receivedAt)).entry);
      } catch (error) {
        if (!isOverdue || !(await isSendersFault(error))) throw error;
        const earlier = readings.get(source)?.entry;
        return earlier ? distrust(envelope, earlier) : NOT_LOOKED_UP;
      }
    },
    async refreshIfDue() {
      const now = performance.now();
      if (now < routineAt) return;
      routineAt = now + ROUTINE_RETRY_MS;
      for (const [oid, { entry }] of readings) if (!entry) readings.delete(oid);
      listSince(now);
      await Promise.all([...readings.keys()].map((oid) => read(oid, now)));
      routineAt = now + ROUTINE_AGE_MS;
    },
  };
}
