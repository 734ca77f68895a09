import { type ClientError, isTransientFailure } from '../errors.js';
import type { Api } from '../http/api.js';
import { type Entry, fetchEntries, fetchEntry } from '../registry.js';
import type { InternalListenOptions } from './types.js';

// The standard wants the whole registry read at least hourly, and at most every five minutes.
const ROUTINE_AGE_MS = 30 * 60_000;
const ROUTINE_RETRY_MS = 5 * 60_000;

/** What the registry said of an OID, and when it was asked. */
export interface Reading {
  entry: Entry | undefined;
  askedAt: number;
}

interface List {
  askedAt: number;
  entries: Map<unknown, Entry>;
}

/** A listener's copy of the registry. */
export interface Directory {
  /** What is known without a request. */
  recall(oid: string): Reading | undefined;
  /**
   * Reads the whole list, unless that was asked for at `since` or later. It gives `undefined` if that fails,
   * as one faulty entry can make it do.
   */
  listSince(since: number): Promise<List | undefined>;
  /** Asks for one entry. Where the UCRM has no such endpoint, a list from `since` on stands in for it. */
  lookUp(oid: string, since: number): Promise<Reading>;
  refreshIfDue(): Promise<void>;
}

function lacksEndpoint(error: ClientError): boolean {
  return error.kind === 'invalid-reply' || (error.kind === 'http' && !isTransientFailure(error));
}

export interface DirectoryOptions extends Pick<InternalListenOptions, 'onRegistry'> {
  signal?: AbortSignal;
  report?: (error: unknown) => void;
}

export function createDirectory(api: Api, { signal, report, onRegistry }: DirectoryOptions): Directory {
  /** Only of those who have sent something. */
  const readings = new Map<string, Reading>();
  /** The newest request for the list, shared by all who need it. */
  let request: { askedAt: number; list: Promise<List | undefined> } | undefined;
  /** The newest list that has arrived. */
  let answered: List | undefined;
  let routineAt = performance.now() + ROUTINE_AGE_MS;

  /** A slow answer must not bring back a key that a later one has replaced. */
  function remember(oid: string, reading: Reading): Reading {
    if (reading.askedAt >= (readings.get(oid)?.askedAt ?? 0)) readings.set(oid, reading);
    return reading;
  }

  async function fetchList(askedAt: number): Promise<List | undefined> {
    try {
      const entries = new Map((await fetchEntries(api, signal)).map((entry) => [entry.id, entry]));
      if (askedAt >= (answered?.askedAt ?? 0)) answered = { askedAt, entries };
      await onRegistry?.([...entries.values()]);
      return { askedAt, entries };
    } catch (error) {
      routineAt = Math.min(routineAt, askedAt + ROUTINE_RETRY_MS);
      if (request?.askedAt === askedAt) request = undefined;
      report?.(error);
      return undefined;
    }
  }

  function listSince(since: number): Promise<List | undefined> {
    const askedAt = performance.now();
    if (!request || request.askedAt < since) request = { askedAt, list: fetchList(askedAt) };
    return request.list;
  }

  function recall(oid: string): Reading | undefined {
    const entry = answered?.entries.get(oid);
    if (answered && entry && performance.now() - answered.askedAt < ROUTINE_AGE_MS)
      remember(oid, { askedAt: answered.askedAt, entry });
    return readings.get(oid);
  }

  async function lookUp(oid: string, since: number): Promise<Reading> {
    const askedAt = performance.now();
    try {
      const entry = await fetchEntry(api, oid, signal);
      if (entry) await onRegistry?.([entry]);
      return remember(oid, { askedAt, entry });
    } catch (error) {
      const list = lacksEndpoint(error as ClientError) && (await listSince(since));
      if (!list) throw error;
      const entry = list.entries.get(oid);
      if (!entry) await api.requireStarted(signal);
      return remember(oid, { askedAt: list.askedAt, entry });
    }
  }

  return {
    recall,
    listSince,
    lookUp,
    async refreshIfDue() {
      const now = performance.now();
      if (now < routineAt) return;
      routineAt = now + ROUTINE_RETRY_MS;
      for (const [oid, { entry }] of readings) if (!entry) readings.delete(oid);
      const list = await listSince(now);
      const unlisted = [...readings.keys()].filter((oid) => (recall(oid)?.askedAt ?? 0) < now);
      await Promise.all(unlisted.map((oid) => lookUp(oid, now)));
      if (list) routineAt = now + ROUTINE_AGE_MS;
    },
  };
}
