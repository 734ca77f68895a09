import { ClientError } from '@ucri2/client';
import { distrust, signWithKey } from '@ucri2/client/internal/connection';
import { statements } from '../core.js';
import { noteWrongKey } from '../store/lease.js';
import { backOff } from '../waiting.js';
import type { WorkerContext } from './worker.js';

type Entry = { id?: unknown; key?: unknown; transmitsUnsignedMessages?: unknown };

const PROBE = { source: '', destinations: [], payload: {} };
/** While all is well, the registry is asked this often. */
const ROUTINE_MS = 5 * 60_000;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/**
 * Finds out whether peers will trust what the listening instance sends. A broker checks no signature, and a peer
 * that discards a message tells nobody.
 */
export class OwnKey {
  private readonly context: WorkerContext;
  private readonly holder: string;
  private timer: NodeJS.Timeout | undefined;
  private retries = 0;

  constructor(context: WorkerContext, holder: string) {
    this.context = context;
    this.holder = holder;
    context.signal.addEventListener('abort', () => clearTimeout(this.timer));
    // The listener's first list usually comes long before.
    this.askIn(LONGEST_RETRY_MS);
  }

  /** Takes what the listener has read. No message waits for the result. */
  learn(entries: Entry[]): void {
    const own = entries.find(({ id }) => id === this.context.core.oid);
    if (own) this.judge(own).catch(this.context.report);
  }

  /** It judges a message of this instance as a peer would. */
  private async judge(own: Entry): Promise<void> {
    const { core, signal } = this.context;
    const signature = core.privateKey && (await signWithKey(PROBE, core.privateKey));
    const isWrong = (await distrust({ ...PROBE, ...(signature && { signature }) }, own)) !== undefined;
    if (signal.aborted) return;
    await noteWrongKey(statements(core), this.holder, isWrong);
    this.retries = isWrong ? this.retries + 1 : 0;
    this.askIn(isWrong ? backOff(FIRST_RETRY_MS, this.retries, LONGEST_RETRY_MS) : ROUTINE_MS);
  }

  private askIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (!this.context.signal.aborted) this.timer = setTimeout(() => this.ask(), milliseconds);
  }

  private ask(): void {
    const { core, report } = this.context;
    // In case this request fails. The listener reports a broker that is away.
    this.askIn(LONGEST_RETRY_MS);
    core.client.participant(core.oid).then(
      (own) => this.learn(own ? [own] : []),
      (error: unknown) => error instanceof ClientError || report(error),
    );
  }
}
