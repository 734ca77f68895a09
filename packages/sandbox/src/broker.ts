import { EventEmitter } from 'node:events';
import type { SentEnvelope } from '@ucri2/client';
import type { ReceivedEnvelope, SendRequest } from '@ucri2/client/internal';
import { distrust, keyOf, signWithKey } from '@ucri2/client/internal/connection';
import type { Payload } from '@ucri2/common';
import { newUuid } from '@ucri2/common/internal';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { BASE_PATH } from './base-path.js';
import { checkPayload } from './check-payload.js';
import { type Letter, Mailbox } from './mailbox.js';
import type { Monitor } from './monitor.js';
import { type PartnerMood, repliesTo } from './partner.js';
import { Refusal } from './refusal.js';
import type { Registry } from './registry.js';

/** A participant that lives within the sandbox. */
export interface Resident {
  oid: string;
  key: CryptoKey;
}

export interface Partner extends Resident {
  mood: PartnerMood;
}

const NOT_DELIVERED = { statusMessage: 'The sandbox has dropped this message on demand.' };

function withDefaults(request: SendRequest): SentEnvelope {
  const {
    messageId = newUuid(),
    sentDate = new Date().toISOString(),
    timeout = 3600,
    ack = 'NONE',
  } = request;
  return { ...request, messageId, sentDate, timeout, ack };
}

async function signedBy({ oid, key }: Resident, to: string, payload: Payload): Promise<SentEnvelope> {
  const envelope = withDefaults({ source: oid, destinations: [to], payload: { ...payload } });
  return { ...envelope, signature: await signWithKey(envelope, key) };
}

function idOf({ source, messageId }: SentEnvelope): string {
  return `${source}/${messageId}`;
}

/** The messaging of a UCRM, apart from HTTP and access rights. */
export class Broker {
  /** For how many of the next messages each fault has been ordered. */
  readonly ordered = { duplicate: 0, failDelivery: 0, reorder: 0, failPoll: 0 };
  isStarting = false;
  /** The participants that a script plays. Each takes its messages at once, and sees to their statuses. */
  readonly scripted = new Map<string, (envelope: SentEnvelope) => void>();
  private readonly mailboxes = new Map<string, Mailbox>();
  private readonly arrivals = new EventEmitter().setMaxListeners(0);
  private readonly answered = new Set<string>();
  /** The messages with `ack: 'NACK'` of which no status has been due yet. */
  private readonly unreported = new Set<string>();
  private readonly registry: Registry;
  private readonly monitor: Monitor;
  private readonly self: Resident;
  private readonly partner: Partner | undefined;

  constructor(registry: Registry, monitor: Monitor, self: Resident, partner: Partner | undefined) {
    this.registry = registry;
    this.monitor = monitor;
    this.self = self;
    this.partner = partner;
  }

  mailbox(oid: string): Mailbox {
    const mailbox = this.mailboxes.get(oid) ?? new Mailbox();
    this.mailboxes.set(oid, mailbox);
    return mailbox;
  }

  async send(request: SendRequest): Promise<SentEnvelope> {
    if (this.isStarting) throw new Refusal('REQUEST_UNKNOWN_DESTINATION_ID', 'The UCRM is still starting.');
    const takeByScript = this.scripted.get(request.destinations[0]);
    checkPayload(request, this.registry, { takesAnything: takeByScript !== undefined });
    const envelope = withDefaults(request);
    await this.monitor.noteMessage(envelope);
    if (envelope.ack === 'NACK') this.unreported.add(idOf(envelope));
    if (this.strikes('failDelivery')) {
      this.monitor.noteDrop(envelope);
      await this.reportOn(envelope, 502);
    } else if (takeByScript) takeByScript(envelope);
    else if (envelope.destinations[0] === this.partner?.oid) await this.answer(this.partner, envelope);
    else this.enqueue(envelope);
    return envelope;
  }

  async receive(
    oid: string,
    count: number,
    waitSeconds: number,
    hangUp: AbortSignal,
  ): Promise<ReceivedEnvelope[]> {
    const mailbox = this.mailbox(oid);
    this.registry.notePoll(oid);
    if (mailbox.letters.length === 0 && !hangUp.aborted && this.ordered.failPoll === 0) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          this.arrivals.off(oid, wake);
          resolve();
        };
        const timer = setTimeout(wake, waitSeconds * 1000).unref();
        this.arrivals.on(oid, wake);
        hangUp.addEventListener('abort', wake);
      });
    }
    // A poll that nobody hears must not mark messages as fetched.
    if (hangUp.aborted) return [];
    if (this.strikes('failPoll'))
      throw new Refusal('REQUEST_INTERNAL_ERROR', 'This poll has failed on demand.', 500);
    return mailbox.fetch(count).map(({ envelope, sequenceId }) => {
      const { destinations: _, ...fields } = envelope;
      return { ...fields, destination: oid, sequenceId: sequenceId as number };
    });
  }

  /** Ends the polls that are being held. */
  wake(oid: string): void {
    this.arrivals.emit(oid);
  }

  isHoldingPoll(oid: string): boolean {
    return this.arrivals.listenerCount(oid) > 0;
  }

  async commit(oid: string, sequenceId: number): Promise<void> {
    for (const { envelope, isCopy } of this.mailbox(oid).commit(sequenceId)) {
      if (!isCopy || envelope.ack === 'ALL') await this.reportOn(envelope, 200);
    }
  }

  /** Lets every running timeout end now. */
  async expireMessages(): Promise<void> {
    for (const letter of [...this.mailboxes.values()].flatMap(({ all }) => all)) await this.expire(letter);
  }

  restart(keepMessages: boolean): void {
    const lost = keepMessages ? [] : [...this.mailboxes.values()].flatMap(({ all }) => all);
    for (const { envelope, fetches, isCopy } of lost)
      if (!fetches && !isCopy) this.monitor.noteDrop(envelope);
    this.reset(keepMessages);
  }

  reset(keepMessages: boolean): void {
    for (const mailbox of this.mailboxes.values()) mailbox.reset(keepMessages);
  }

  /** Whether a fault has been ordered for this message, which uses one order up. */
  private strikes(fault: keyof Broker['ordered']): boolean {
    if (this.ordered[fault] === 0) return false;
    this.ordered[fault]--;
    return true;
  }

  private enqueue(envelope: SentEnvelope): void {
    const letter: Letter = { envelope };
    if (envelope.ack !== 'NONE')
      letter.timer = setTimeout(() => this.expire(letter), envelope.timeout * 1000).unref();
    const added = this.strikes('duplicate') ? [letter, { envelope, isCopy: true }] : [letter];
    const { letters, heldBack } = this.mailbox(envelope.destinations[0]);
    if (envelope.source === this.self.oid) letters.push(...added);
    else if (heldBack.length === 0 && this.strikes('reorder')) heldBack.push(...added);
    else letters.push(...added, ...heldBack.splice(0));
    if (letters.length > 0) this.wake(envelope.destinations[0]);
  }

  /** The message stays in its queue, as on the reference server: 504 means "unknown". */
  private async expire(letter: Letter): Promise<void> {
    if (!letter.timer) return;
    clearTimeout(letter.timer);
    letter.timer = undefined;
    await this.reportOn(letter.envelope, 504);
  }

  private async reportOn(envelope: SentEnvelope, statusCode: 200 | 502 | 504): Promise<void> {
    const { ack, source, destinations, messageId } = envelope;
    // As on the reference server, NACK only holds back a 200 that would be the first status under its id.
    const isFirstUnderNack = this.unreported.delete(idOf(envelope));
    if (ack === 'NONE' || (isFirstUnderNack && statusCode === 200)) return;
    const status = { refMessageId: messageId, destination: destinations[0], statusCode };
    const payload = MessageDeliveryStatus.toPayload({ ...status, ...(statusCode === 502 && NOT_DELIVERED) });
    await this.post(await signedBy(this.self, source, payload));
  }

  /** Like a real room, the partner commits every message, and answers none that is a duplicate or badly signed. */
  private async answer(partner: Partner, envelope: SentEnvelope): Promise<void> {
    await this.reportOn(envelope, 200);
    if (await distrust(envelope, this.registry.find(envelope.source))) return;
    const key = keyOf(envelope);
    if (this.answered.has(key)) return;
    this.answered.add(key);
    for (const payload of repliesTo(envelope.payload, partner.mood)) {
      const reply = await signedBy(partner, envelope.source, payload);
      try {
        checkPayload(reply, this.registry);
        await this.post(reply);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const request = {
          method: 'POST',
          path: `${BASE_PATH}/messaging/send`,
          oid: partner.oid,
          envelope: reply,
        };
        await this.monitor.noteRefusal(error, request);
      }
    }
  }

  private async post(envelope: SentEnvelope): Promise<void> {
    await this.monitor.noteMessage(envelope);
    this.enqueue(envelope);
  }
}
