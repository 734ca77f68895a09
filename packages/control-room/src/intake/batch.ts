import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { type Core, transact } from '../core.js';
import type { Arrival } from '../decide/model.js';
import { DatabaseError, isOutage } from '../errors.js';
import { recordDeadLetter } from '../store/dead-letters.js';
import { receiveAll, receiveOne } from './receive.js';

const BATCH_SIZE = 50;

const NOT_STORABLE: Issue = {
  code: 'handler-failed',
  path: '',
  ...phrase('not-storable', 'could not be stored as a message'),
};

/** Whether the database itself is away, so that no message would fare better on its own. */
function isAway(error: unknown): boolean {
  return error instanceof DatabaseError && !/^(2[2-7]|4[02]|5[45]|P0)...$/.test(error.code ?? '');
}

/**
 * The messages that the listener has verified and the room has not stored yet. Those of one poll go into one
 * transaction. If that fails, each gets its own, so that one bad message holds up no other sender.
 */
export class IntakeBatch {
  private arrivals: Arrival[] = [];
  /** By sender: why its oldest message could not be stored at the last try. */
  private readonly failures = new Map<string, unknown>();
  private readonly core: Core;
  private readonly report: (error: unknown) => void;

  constructor(core: Core, report: (error: unknown) => void) {
    this.core = core;
    this.report = report;
  }

  get isStored(): boolean {
    return this.arrivals.length === 0;
  }

  /** Throws while the sender's earlier messages cannot be stored, so that its further ones wait at the broker. */
  async add(arrival: Arrival): Promise<void> {
    if (this.failures.has(arrival.peer)) throw this.failures.get(arrival.peer);
    this.arrivals.push(arrival);
    if (this.arrivals.length % BATCH_SIZE === 0) await this.store();
  }

  /** It never throws. What it could not store stays for the next call. */
  async store(): Promise<void> {
    const { arrivals, failures } = this;
    failures.clear();
    if (arrivals.length === 0) return;
    try {
      await (arrivals.length === 1
        ? this.storeAlone(arrivals[0] as Arrival)
        : receiveAll(this.core, arrivals));
      this.arrivals = [];
    } catch (error) {
      if (arrivals.length > 1 && !isAway(error)) return this.storeOneByOne();
      this.report(error);
      for (const { peer } of arrivals) failures.set(peer, error);
    }
  }

  /** Nothing may be committed at the broker unless this passes. */
  requireStored(): void {
    if (!this.isStored) throw [...this.failures.values()][0];
  }

  private async storeOneByOne(): Promise<void> {
    const left: Arrival[] = [];
    for (const arrival of this.arrivals) {
      if (!this.failures.has(arrival.peer)) {
        await this.storeAlone(arrival).catch((error: unknown) => {
          this.report(error);
          this.failures.set(arrival.peer, error);
        });
      }
      if (this.failures.has(arrival.peer)) left.push(arrival);
    }
    this.arrivals = left;
  }

  private async storeAlone(arrival: Arrival): Promise<void> {
    try {
      await receiveOne(this.core, arrival);
    } catch (error) {
      if (isOutage(error)) throw error;
      this.report(error);
      await transact(this.core, (sql) =>
        recordDeadLetter(sql, { envelope: arrival.envelope, issues: [NOT_STORABLE] }),
      );
    }
  }
}
