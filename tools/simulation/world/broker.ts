import { randomUUID } from 'node:crypto';
import type { Payload } from '@ucri2/common';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';

export const BROKER = '2.999.100';

export interface Envelope {
  source: string;
  messageId: string;
  sentDate: string;
  timeout: number;
  ack: string;
  payload: Payload;
}

/** What really became of an envelope that the broker has taken. Times are by the true clock. */
export interface Parcel {
  envelope: Envelope;
  to: string;
  takenAt: number;
  committedAt?: number;
  /** Whether its recipient has fetched it. A restart can come between that and the commit. */
  isFetched?: boolean;
  /** The fault that has struck it. */
  mishap?: Mishap['kind'];
}

export interface Mishap {
  kind: 'delay' | 'double' | 'fail' | 'forget';
  milliseconds: number;
  /** Whether it waits for a delivery status, and not for a room's message. */
  strikesStatus: boolean;
}

interface Queued {
  parcel: Parcel;
  sequenceId: number;
}

/** The queues of a UCRM. Like the reference server, it still delivers a message after its status 504. */
export class Broker {
  /** The rooms' messages, in the order in which they were taken. */
  readonly parcels: Parcel[] = [];
  /** Each of these strikes the next message that it fits. */
  mishaps: Mishap[] = [];
  private queued: Queued[] = [];
  /** What it has taken, and neither had committed nor lost. */
  private readonly held = new Set<Parcel>();
  private readonly waiting = new Map<string, () => void>();
  private lastSequenceId = 0;

  take(envelope: Envelope, to: string): void {
    const isStatus = envelope.source === BROKER;
    const mishap = this.mishaps.find(({ strikesStatus }) => strikesStatus === isStatus);
    this.mishaps = this.mishaps.filter((each) => each !== mishap);
    const parcel: Parcel = { envelope, to, takenAt: Date.now(), ...(mishap && { mishap: mishap.kind }) };
    if (!isStatus) this.parcels.push(parcel);

    if (mishap?.kind === 'forget') return;
    if (mishap?.kind === 'fail') {
      setTimeout(() => this.report(parcel, 502), mishap.milliseconds / 100);
      return;
    }
    this.held.add(parcel);
    if (!isStatus)
      setTimeout(() => this.held.has(parcel) && this.report(parcel, 504), envelope.timeout * 1000);
    if (mishap?.kind !== 'delay') this.enqueue(parcel);
    if (mishap) setTimeout(() => this.enqueueLate(parcel), mishap.milliseconds);
  }

  fetch(oid: string): (Envelope & { destination: string; sequenceId: number })[] {
    const waiting = this.queued.filter(({ parcel }) => parcel.to === oid);
    for (const { parcel } of waiting) parcel.isFetched = true;
    return waiting.map(({ parcel, sequenceId }) => ({ ...parcel.envelope, destination: oid, sequenceId }));
  }

  /** Resolves when something comes for this OID. A later call replaces an earlier one. */
  arrival(oid: string): Promise<void> {
    return new Promise((resolve) => this.waiting.set(oid, resolve));
  }

  commit(oid: string, upTo: number): void {
    const covered = this.queued.filter(({ parcel, sequenceId }) => parcel.to === oid && sequenceId <= upTo);
    this.queued = this.queued.filter((each) => !covered.includes(each));
    for (const { parcel } of covered) {
      parcel.committedAt ??= Date.now();
      this.held.delete(parcel);
      this.report(parcel, 200);
    }
  }

  /** Forgets all that it holds, and will never report on it. */
  restart(): void {
    for (const parcel of this.held) parcel.mishap = 'forget';
    this.held.clear();
    this.queued = [];
  }

  holdsAnythingBetween(oids: string[]): boolean {
    return [...this.held].some(({ envelope, to }) => oids.includes(envelope.source) && oids.includes(to));
  }

  private enqueue(parcel: Parcel): void {
    this.queued.push({ parcel, sequenceId: ++this.lastSequenceId });
    this.waiting.get(parcel.to)?.();
  }

  private enqueueLate(parcel: Parcel): void {
    if (parcel.mishap !== 'forget') this.enqueue(parcel);
  }

  private report({ envelope, to }: Parcel, statusCode: 200 | 502 | 504): void {
    if (envelope.ack !== 'ALL') return;
    const status = { refMessageId: envelope.messageId, destination: to, statusCode };
    const report = {
      source: BROKER,
      messageId: randomUUID(),
      sentDate: new Date().toISOString(),
      timeout: 3600,
      ack: 'NONE',
      payload: MessageDeliveryStatus.toPayload(status),
    };
    this.take(report, envelope.source);
  }
}
