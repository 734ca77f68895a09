import { EventEmitter } from 'node:events';
import { type Jwk, type SentEnvelope, signEnvelope } from '@ucri2/client';
import type { ReceivedEnvelope, SendRequest } from '@ucri2/client/internal';
import type { Payload } from '@ucri2/common';
import { newUuid } from '@ucri2/common/internal';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { checkPayload, checkSupport } from './check-payload.js';
import { type Letter, Mailbox } from './mailbox.js';
import { repliesTo } from './partner.js';
import type { Registry } from './registry.js';

/** A participant that lives within the sandbox. */
export interface Resident {
  oid: string;
  key: Jwk;
}

function withDefaults(request: SendRequest): SentEnvelope {
  const {
    messageId = newUuid(),
    sentDate = new Date().toISOString(),
    timeout = 3600,
    ack = 'NONE',
  } = request;
  return { ...request, messageId, sentDate, timeout, ack };
}

/** The messaging of a UCRM, apart from HTTP and access rights. */
export class Broker {
  /** How many of the next messages to deliver twice. */
  duplicates = 0;
  private readonly mailboxes = new Map<string, Mailbox>();
  private readonly arrivals = new EventEmitter().setMaxListeners(0);
  private readonly answered = new Set<string>();
  private readonly registry: Registry;
  private readonly self: Resident;
  private readonly partner: Resident | undefined;

  constructor(registry: Registry, self: Resident, partner: Resident | undefined) {
    this.registry = registry;
    this.self = self;
    this.partner = partner;
  }

  mailbox(oid: string): Mailbox {
    const mailbox = this.mailboxes.get(oid) ?? new Mailbox();
    this.mailboxes.set(oid, mailbox);
    return mailbox;
  }

  async send(request: SendRequest): Promise<SentEnvelope> {
    checkPayload(request.payload);
    checkSupport(request.payload, this.registry.get(request.destinations[0]));
    const envelope = withDefaults(request);
    if (envelope.destinations[0] === this.partner?.oid) await this.answer(this.partner, envelope);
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
    if (mailbox.letters.length === 0 && !hangUp.aborted) {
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
    return (hangUp.aborted ? [] : mailbox.fetch(count)).map(({ envelope, sequenceId }) => {
      const { destinations: _, ...fields } = envelope;
      return { ...fields, destination: oid, sequenceId: sequenceId as number };
    });
  }

  async commit(oid: string, sequenceId: number): Promise<void> {
    for (const { envelope } of this.mailbox(oid).commit(sequenceId)) await this.reportOn(envelope, 200);
  }

  /** Lets every running timeout end now. */
  async expireMessages(): Promise<void> {
    for (const letter of [...this.mailboxes.values()].flatMap(({ letters }) => letters))
      await this.expire(letter);
  }

  reset(keepMessages: boolean): void {
    for (const mailbox of this.mailboxes.values()) mailbox.reset(keepMessages);
  }

  private enqueue(envelope: SentEnvelope): void {
    const letter: Letter = { envelope };
    if (envelope.ack !== 'NONE')
      letter.timer = setTimeout(() => this.expire(letter), envelope.timeout * 1000).unref();
    const { letters } = this.mailbox(envelope.destinations[0]);
    letters.push(letter);
    if (this.duplicates > 0) {
      this.duplicates--;
      letters.push({ envelope });
    }
    this.arrivals.emit(envelope.destinations[0]);
  }

  /** The message stays in its queue, as on the reference server: 504 means "unknown". */
  private async expire(letter: Letter): Promise<void> {
    if (!letter.timer) return;
    clearTimeout(letter.timer);
    letter.timer = undefined;
    await this.reportOn(letter.envelope, 504);
  }

  private async reportOn(
    { ack, source, destinations, messageId }: SentEnvelope,
    statusCode: 200 | 504,
  ): Promise<void> {
    if (ack === 'NONE' || (ack === 'NACK' && statusCode === 200)) return;
    const status = { refMessageId: messageId, destination: destinations[0], statusCode };
    await this.sendAs(this.self, source, MessageDeliveryStatus.toPayload(status));
  }

  private async answer(partner: Resident, envelope: SentEnvelope): Promise<void> {
    const key = `${envelope.source}/${envelope.messageId}`;
    if (this.answered.has(key)) return;
    this.answered.add(key);
    await this.reportOn(envelope, 200);
    for (const reply of repliesTo(envelope.payload)) {
      await this.sendAs(partner, envelope.source, reply);
    }
  }

  private async sendAs({ oid, key }: Resident, to: string, payload: Payload): Promise<void> {
    const envelope = withDefaults({ source: oid, destinations: [to], payload: { ...payload } });
    this.enqueue({ ...envelope, signature: await signEnvelope(envelope, key) });
  }
}
