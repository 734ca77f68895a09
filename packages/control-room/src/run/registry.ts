import { once } from 'node:events';
import { ClientError } from '@ucri2/client';
import { isOid } from '@ucri2/client/internal';
import type { Payload } from '@ucri2/common';
import { statements } from '../core.js';
import { storeNames } from '../store/peers.js';
import type { WorkerContext } from './worker.js';

type Entry = { id?: unknown; operatorName?: unknown; supportedApps?: unknown };

const LONGEST_NAME = 200;
// The standard's limit for reading the registry as a routine.
const ASK_AGAIN_MS = 5 * 60_000;

/** A name goes into sheets and warnings, so it is one line that the database can hold. */
function nameIn({ operatorName }: Entry): string | undefined {
  if (typeof operatorName !== 'string') return undefined;
  const line = operatorName.replace(/[\p{Cc}\p{Cs}\s]+/gu, ' ').trim();
  return [...line].slice(0, LONGEST_NAME).join('') || undefined;
}

/** Only what the entry says in so many words counts. All else is for the broker to refuse. */
function listsAsUnsupported(entry: Entry | undefined, { appId, appVersion, schemaId }: Payload): boolean {
  return [entry?.supportedApps].flat().some((listed) => {
    const app = Object(listed);
    const isThisApp = app.appId === appId && app.appVersion === appVersion;
    return isThisApp && [app.unsupportedMessages].flat().includes(schemaId);
  });
}

/** What the listening instance knows of the registry. It keeps the names in the tables, for when the broker is away. */
export class Registry {
  private readonly entries = new Map<string, Entry>();
  private readonly storedNames = new Map<string, string>();
  private readonly askedAt = new Map<string, number>();
  private readonly context: WorkerContext;

  constructor(context: WorkerContext) {
    this.context = context;
  }

  /** It never throws, since no message may wait for a name. */
  async learn(entries: Entry[]): Promise<void> {
    const names = new Map<string, string>();
    for (const entry of entries) {
      if (!isOid(entry.id)) continue;
      this.entries.set(entry.id, entry);
      const name = nameIn(entry);
      if (name !== undefined && name !== this.storedNames.get(entry.id)) names.set(entry.id, name);
    }
    const { core, signal, report } = this.context;
    if (names.size === 0 || signal.aborted) return;
    try {
      await storeNames(statements(core), names);
      for (const [oid, name] of names) this.storedNames.set(oid, name);
    } catch (error) {
      report(error);
    }
  }

  /** For a peer that has joined since the list was read. Nobody needs to wait for it. */
  meet(peer: string): void {
    const now = performance.now();
    if (this.entries.has(peer) || now < (this.askedAt.get(peer) ?? -ASK_AGAIN_MS) + ASK_AGAIN_MS) return;
    this.askedAt.set(peer, now);
    this.lookUp(peer).catch(this.context.report);
  }

  /** Whether a peer has declined this kind of message. It asks again before it says so, since that may have changed. */
  async hasDeclined(peer: string, payload: Payload, signal: AbortSignal): Promise<boolean> {
    const known = this.entries.get(peer);
    if (known && !listsAsUnsupported(known, payload)) return false;
    if (!signal.aborted) await Promise.race([this.lookUp(peer), once(signal, 'abort')]);
    return listsAsUnsupported(this.entries.get(peer), payload);
  }

  private async lookUp(peer: string): Promise<void> {
    // The listener and the sender report a broker that is away.
    const entry = await this.context.core.client.participant(peer).catch((error: unknown) => {
      if (!(error instanceof ClientError)) throw error;
    });
    if (entry) await this.learn([entry]);
  }
}
