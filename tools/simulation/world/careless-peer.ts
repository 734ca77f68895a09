import { randomUUID } from 'node:crypto';
import type { Message, Payload } from '@ucri2/common';
import { TextNotification } from '@ucri2/notification-text';
import type { Broker, Envelope } from './broker.js';
import { latency } from './network.js';
import type { Participant, View } from './participant.js';
import { type AnyStep, idsOf, itemsOf, type Opening, type Usage } from './topics.js';

const ENDED = ['rejected', 'completed', 'aborted', 'answered'];

/**
 * Another vendor's system, made from the bare flows. It asks for no delivery status, resends under new ids, takes
 * messages in the order in which they come, and may have a wrong clock and one timestamp for all its changes.
 */
export class CarelessPeer implements Participant {
  readonly oid: string;
  readonly isUsable = true;
  /** The peers of whose replies it could make no sense. Any system would show that to its dispatcher. */
  readonly puzzledBy = new Set<string>();
  private readonly conversations: View[] = [];
  private readonly sent: { payload: Payload; to: string }[] = [];
  private readonly knownIds = new Set<string>();
  private readonly broker: Broker;
  private readonly usage: Usage;
  private readonly habits: { clockErrorMs: number; keepsTimestamp: boolean };

  constructor(oid: string, broker: Broker, usage: Usage, habits: CarelessPeer['habits']) {
    this.oid = oid;
    this.broker = broker;
    this.usage = usage;
    this.habits = habits;
  }

  /** Runs until the virtual clock stops. */
  async listen(): Promise<void> {
    for (;;) {
      if (this.broker.fetch(this.oid).length === 0) await this.broker.arrival(this.oid);
      await latency();
      for (const envelope of this.broker.fetch(this.oid)) {
        this.receive(envelope);
        this.broker.commit(this.oid, envelope.sequenceId);
      }
    }
  }

  now(): Date {
    return new Date(Date.now() + this.habits.clockErrorMs);
  }

  async views(): Promise<View[]> {
    return this.conversations.map((view) => ({ ...view }));
  }

  async open(given: Opening, to: string, cooperative: boolean): Promise<View | undefined> {
    const [running] = this.running('sender', to, given);
    if (running && cooperative !== (running.cooperative ?? false)) return undefined;
    const sentByDispatcherAt = running?.opening.sentByDispatcherAt;
    const opening =
      this.habits.keepsTimestamp && sentByDispatcherAt ? { ...given, sentByDispatcherAt } : given;
    this.file('sender', to, opening);
    this.send(this.usage.app.conversation.opening.toPayload(opening), to);
    const view = this.running('sender', to, opening).at(-1) as View;
    return { ...Object.assign(view, { cooperative }) };
  }

  async reply({ id, peer }: View, { state, schemaId, message }: AnyStep): Promise<boolean> {
    (this.conversations[Number(id)] as View).state = state;
    this.send((this.usage.app.messages[schemaId] as Message).toPayload(message), peer);
    return true;
  }

  async text(message: object, to: string): Promise<void> {
    this.send(TextNotification.toPayload(message as never), to);
  }

  async resends(): Promise<(() => Promise<void>)[]> {
    return this.sent.map(
      ({ payload, to }) =>
        async () =>
          this.post(payload, to),
    );
  }

  async redrives(): Promise<(() => Promise<void>)[]> {
    return [];
  }

  private send(payload: Payload, to: string): void {
    this.sent.push({ payload, to });
    this.post(payload, to);
  }

  private post(payload: Payload, to: string): void {
    const sentDate = this.now().toISOString();
    this.broker.take(
      { source: this.oid, messageId: randomUUID(), sentDate, timeout: 15, ack: 'NONE', payload },
      to,
    );
  }

  private receive({ source, messageId, payload }: Envelope): void {
    const { app } = this.usage;
    if (this.knownIds.has(messageId) || payload.appId !== app.id) return;
    this.knownIds.add(messageId);
    const message = JSON.parse(payload.data);
    if (payload.schemaId === app.conversation.opening.schemaId) this.file('receiver', source, message);
    else this.apply(source, payload.schemaId, message);
  }

  private apply(source: string, schemaId: string, message: object): void {
    const { flow, idOfReply } = this.usage.app.conversation;
    const named = this.conversations.filter(
      ({ role, peer, state }) =>
        role === 'sender' && peer === source && itemsOf(state).some(({ id }) => id === idOfReply(message)),
    );
    const view = named.findLast((each) => this.isRunning(each)) ?? named.at(-1);
    const result = view && flow.apply(view.state, message, { schemaId });
    if (view && result?.ok) view.state = result.value;
    else this.puzzledBy.add(source);
  }

  private file(role: View['role'], peer: string, opening: Opening): void {
    const { flow, restrict } = this.usage.app.conversation;
    const running = this.running(role, peer, opening);
    for (const view of running) view.opening = opening;
    const known = this.conversations
      .filter((view) => view.role === role && view.peer === peer)
      .flatMap(({ state }) => itemsOf(state).map(({ id }) => id));
    const fresh = idsOf(opening).filter((id) => !known.includes(id));
    if (running.length > 0 && fresh.length === 0) return;
    const state = flow.start(restrict && fresh.length > 0 ? restrict(opening, fresh) : opening, { peer });
    this.conversations.push({ id: String(this.conversations.length), role, peer, opening, state });
  }

  private running(role: View['role'], peer: string, opening: Opening): View[] {
    const isNamed = ({ state }: View): boolean =>
      itemsOf(state).some(({ id }) => idsOf(opening).includes(id));
    return this.conversations.filter(
      (view) => view.role === role && view.peer === peer && isNamed(view) && this.isRunning(view),
    );
  }

  private isRunning({ id, role, peer, state }: View): boolean {
    const isHandedBack = this.conversations
      .slice(Number(id))
      .some((later) => later.peer === peer && later.role !== role && later.state.status !== 'rejected');
    if (isHandedBack && this.usage.app.conversation.handsOver) return false;
    return itemsOf(state).some(({ status }) => !ENDED.includes(status));
  }
}
