import type { Issue } from '@ucri2/common';
import type { Alarm, EventBody, Readable } from '../types.js';
import {
  type AnyConversation,
  type Cause,
  contentHash,
  type EarlyReply,
  type Letter,
  type NewCause,
  type Outgoing,
  type OwnText,
  ownerOf,
  publicForm,
  type Sighting,
  type Tracked,
} from './model.js';

/** The part of the tables that a decision needs. Lists have the oldest entry first. */
export interface Loaded {
  /** By the database's clock, which all instances share. */
  now: number;
  conversations: Tracked[];
  outgoing: Outgoing[];
  earlyReplies: EarlyReply[];
  sightings: Sighting[];
  /** Those that stand, in the entries that are not resolved. */
  causes: Cause[];
  /** The names of the peers whose messages are being filed, by OID. */
  names: Record<string, string>;
  /** The own texts that may raise an alarm, by their `ref`. */
  texts: Map<string, OwnText>;
  /** Ids for new rows. Those that stay unused leave gaps. */
  spareIds: { conversations: string[]; messages: string[] };
}

/** Where a new message belongs. */
export interface Filing {
  conversationId?: string | undefined;
  isOpening?: boolean;
  /** For a message without a conversation: the incident that it names. */
  incidentId?: string | undefined;
  /** For an own message. */
  lane?: string;
  confirmBy?: number;
}

export interface NewEvent {
  body: EventBody;
  /** The message that must outlive the event, with its lane and peer for an event without a conversation. */
  about?: { ref: string; lane: string; peer: string } | undefined;
}

export interface NewDeadLetter {
  envelope: object;
  issues: Issue[];
  conversation?: AnyConversation | undefined;
  readable?: Readable;
}

/** What has been decided, and is still to be written. */
export interface Changes {
  conversations: Set<Tracked>;
  newConversations: Tracked[];
  messages: (Letter & Filing & { ref: string })[];
  outgoing: Set<Outgoing>;
  sightings: Sighting[];
  /** By conversation: its new deadline, or `undefined` to remove it. */
  deadlines: Map<string, number | undefined>;
  /** The `ref`s of replies that wait no longer, and of messages whose hashes go. */
  releasedRefs: string[];
  forgottenRefs: string[];
  events: NewEvent[];
  /** Those that come without a new event. */
  causes: NewCause[];
  deadLetters: NewDeadLetter[];
}

/**
 * Some conversations in memory. The rules read and change only this, so they do no I/O: the store loads it in one
 * query, and writes all its changes in another.
 */
export class Ledger {
  readonly now: number;
  readonly conversations: Tracked[];
  readonly outgoing: Outgoing[];
  readonly causes: Cause[];
  readonly texts: Loaded['texts'];
  earlyReplies: EarlyReply[];
  /** The dead letter that is being taken in again. */
  redrivenId: string | undefined;
  readonly changes: Changes = {
    conversations: new Set(),
    newConversations: [],
    messages: [],
    outgoing: new Set(),
    sightings: [],
    deadlines: new Map(),
    releasedRefs: [],
    forgottenRefs: [],
    events: [],
    causes: [],
    deadLetters: [],
  };
  private sightings: Sighting[];
  private readonly names: Loaded['names'];
  private readonly spareIds: Loaded['spareIds'];

  constructor({
    now,
    conversations,
    outgoing,
    earlyReplies,
    sightings,
    causes,
    names,
    texts,
    spareIds,
  }: Loaded) {
    this.now = now;
    this.conversations = conversations;
    this.outgoing = outgoing;
    this.earlyReplies = earlyReplies;
    this.sightings = sightings;
    this.causes = causes;
    this.names = names;
    this.texts = texts;
    this.spareIds = spareIds;
  }

  conversation(id: string | undefined): Tracked | undefined {
    return this.conversations.find((each) => each.id === id);
  }

  outgoingOf(conversationId: string): Outgoing[] {
    return this.outgoing.filter((each) => each.conversationId === conversationId);
  }

  /** The forms of an own opening. */
  openingsOf(conversationId: string): Outgoing[] {
    return this.outgoingOf(conversationId).filter(({ isOpening }) => isOpening);
  }

  /** The members by which an event names a peer. */
  named(peer: string): { peer: string; peerName?: string } {
    const peerName = this.names[peer];
    return { peer, ...(peerName !== undefined && { peerName }) };
  }

  /** A conversation as the user would see it at this point. */
  snapshot(tracked: Tracked): AnyConversation {
    return publicForm(tracked, this.openingsOf(tracked.id).at(-1)?.delivery);
  }

  /** An earlier message with the same content. One under the same `messageId` comes first. */
  sightingOf(letter: Letter): Sighting | undefined {
    const same = this.sightings.filter(({ hash }) => hash === contentHash(letter));
    return same.find(({ messageId }) => messageId === letter.messageId.toLowerCase()) ?? same[0];
  }

  addConversation(fields: Omit<Tracked, 'id' | 'openedAt'>): Tracked {
    const tracked = {
      ...fields,
      ...this.named(fields.peer),
      id: this.spareIds.conversations.shift() as string,
      openedAt: this.now,
    };
    this.conversations.push(tracked);
    this.changes.conversations.add(tracked);
    this.changes.newConversations.push(tracked);
    return tracked;
  }

  update(tracked: Tracked, fields: Partial<Tracked>): void {
    this.changes.conversations.add(Object.assign(tracked, fields));
  }

  updateOutgoing(outgoing: Outgoing, fields: Partial<Outgoing>): void {
    this.changes.outgoing.add(Object.assign(outgoing, fields));
  }

  /** Files a message, and gives its `ref`. An own message also enters the outbox. */
  addMessage(letter: Letter, filing: Filing): string {
    const ref = this.spareIds.messages.shift() as string;
    const { conversationId, isOpening = false, lane } = filing;
    this.changes.messages.push({ ...letter, ...filing, ref });
    this.noteSighting(letter, { ref, conversationId });
    const tracked = this.conversation(conversationId);
    if (tracked) tracked.firstRef ??= ref;
    if (lane !== undefined) {
      const { messageId, peer } = letter;
      const queued = { delivery: 'queued', isQueued: true, round: 0, copies: 0, isSettled: false } as const;
      this.outgoing.push({ ref, messageId, conversationId, peer, lane, isOpening, ...queued });
    }
    return ref;
  }

  /** Notes that this content has come under this `messageId`. Gives false if that was known. */
  noteSighting(letter: Letter, { ref, conversationId }: Pick<Sighting, 'ref' | 'conversationId'>): boolean {
    const messageId = letter.messageId.toLowerCase();
    if (this.sightingOf(letter)?.messageId === messageId) return false;
    const sighting = { hash: contentHash(letter), messageId, ref, conversationId };
    this.sightings.push(sighting);
    this.changes.sightings.push(sighting);
    return true;
  }

  /** Lets a message count as new when it comes again. */
  forgetSightings(ref: string): void {
    this.sightings = this.sightings.filter((each) => each.ref !== ref);
    this.changes.sightings = this.changes.sightings.filter((each) => each.ref !== ref);
    this.changes.forgottenRefs.push(ref);
  }

  /** Gives the replies that have waited in a conversation. They wait no longer. */
  releaseEarlyReplies(conversationId: string): EarlyReply[] {
    const released = this.earlyReplies.filter((each) => each.conversationId === conversationId);
    this.earlyReplies = this.earlyReplies.filter((each) => !released.includes(each));
    this.changes.releasedRefs.push(...released.map(({ ref }) => ref));
    return released;
  }

  setDeadline({ id }: Tracked, dueAt: number | undefined): void {
    this.changes.deadlines.set(id, dueAt);
  }

  raise(body: EventBody, about?: NewEvent['about']): void {
    this.changes.events.push({ body, about });
  }

  /** Adds a cause to the list of alarms, without an event. */
  list(alarm: Alarm, { id: conversationId, peer }: Tracked): void {
    this.changes.causes.push({ alarm, owner: ownerOf({ conversationId }), conversationId, peer });
  }

  /** Makes a dead letter of a message that was verified and could be read. */
  setAside(letter: Readable & { envelope: object }, issues: Issue[], tracked: Tracked | undefined): void {
    const { envelope, peer, appId, appVersion, schemaId, message } = letter;
    const readable = { ...this.named(peer), appId, appVersion, schemaId, message };
    this.changes.deadLetters.push({
      envelope,
      issues,
      conversation: tracked && this.snapshot(tracked),
      readable,
    });
  }
}
