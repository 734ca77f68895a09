import type { FlowState, Issue, Role } from '@ucri2/common';
import { hashOf } from '../hash.js';
import type { Alarm, ConversationOf, Delivery, Readable, Settlement } from '../types.js';

// Times are milliseconds since 1970.

export type AnyConversation = ConversationOf<string, string, object, FlowState>;

/** Who has conversations with whom, in which app. */
export interface Parties {
  role: Role;
  peer: string;
  appId: string;
  appVersion: string;
}

/** A conversation, with what only the room needs to know of it. */
export interface Tracked extends Parties {
  id: string;
  peerName?: string | undefined;
  lane: string;
  /** The id of its incident or lookup. */
  subject: string;
  isIncident: boolean;
  handsOver: string | undefined;
  isCooperative: boolean;
  /** The ids by which replies name it. */
  ids: string[];
  opening: object;
  warnings: Issue[];
  state: FlowState;
  isAnswered: boolean;
  hasEnded: boolean;
  openedAt: number;
  /** The `ref` of its first message. */
  firstRef?: string | undefined;
  neededUntil?: number | undefined;
  answerBy?: number | undefined;
  expiresAt?: number | undefined;
  /** The conversation in which the same thing went the other way or came back, unless that was rejected. */
  handedBackBy?: string | undefined;
  /** For an own opening: the `ref` of the newest change, which may be filed under another conversation. */
  changedBy?: string | undefined;
  /** The latest `sentDate` of what the peer has said in it, by the peer's clock. */
  peerSentAt?: number | undefined;
  /** The latest own timestamp of a repeat of the peer's opening, if that is later than the opening's. */
  repeatStamp?: string | undefined;
  settled?: Settled | undefined;
  /** It is offered again after `withdrawn`, so the next agreement may be one from before that call. */
  wasWithdrawn: boolean;
}

export interface Settled extends Pick<Settlement, 'outcome'> {
  at: number;
  note: string | undefined;
  /** Whether the peer's answer said the opposite at that time. */
  hasOverruled: boolean;
}

/** A message between this room and a peer, in either direction. */
export interface Letter {
  direction: 'in' | 'out';
  messageId: string;
  peer: string;
  appId: string;
  appVersion: string;
  schemaId: string;
  message: object;
  warnings: Issue[];
}

/** A verified message from the broker. The inbox stores it as JSON, so a new member must be optional. */
export interface Arrival extends Letter {
  envelope: object;
  /** Both are missing unless the envelope gives sound values. */
  sentAt?: number | undefined;
  expiresAt?: number | undefined;
}

/** What has become of an arrival. With `issues`, it was refused and nothing has changed. */
export interface Outcome {
  conversation?: Tracked | undefined;
  issues?: Issue[];
}

/** The way of an own message to the peer. */
export interface Outgoing {
  /** The id of its row. */
  ref: string;
  messageId: string;
  conversationId: string | undefined;
  peer: string;
  lane: string;
  isOpening: boolean;
  delivery: Delivery;
  code?: number | undefined;
  /** Whether it waits in the outbox. It can do so as `unknown` or `delivered` too. */
  isQueued: boolean;
  /** How often it has been queued again. An attempt of an earlier round must not settle it. */
  round: number;
  /** The attempts that the broker may have taken, and has not reported as failed. */
  copies: number;
  /** The `sentDate` of its last attempt. */
  sentAt?: number | undefined;
  /** When it raises an alarm if no news has come. */
  confirmBy?: number | undefined;
  /** What it asks for was settled by phone, so nobody needs to hear that it has not arrived. */
  isSettled: boolean;
}

/** What a dispatcher needs to pass an own text on by phone. */
export interface OwnText extends Readable {
  conversationIds: string[];
}

/** A message that has come or gone before. Its `ref` and conversation are missing once it has been deleted. */
export interface Sighting {
  hash: string;
  messageId: string;
  ref: string | undefined;
  conversationId: string | undefined;
}

/** A reply that waits for the one that it has overtaken. */
export interface EarlyReply extends Pick<Letter, 'schemaId' | 'message' | 'warnings'> {
  ref: string;
  conversationId: string;
  envelope: object;
}

/** One reason for an entry in the list of alarms. */
export interface Cause {
  alarm: Alarm;
  /** What the entry belongs to, as `ownerOf` names it. */
  owner: string;
  alarmId?: string | undefined;
  conversationId?: string | undefined;
  messageRef?: string | undefined;
  deadLetterId?: string | undefined;
}

export interface NewCause extends Cause {
  peer: string | undefined;
  /** For a dead letter without a conversation: all in it that may be an incident's id. */
  mentionedIds?: string | undefined;
}

/** An entry belongs to a conversation, or else to an own text or a dead letter. */
export function ownerOf(cause: Pick<Cause, 'conversationId' | 'messageRef' | 'deadLetterId'>): string {
  const { conversationId, messageRef, deadLetterId } = cause;
  if (conversationId !== undefined) return `conversation ${conversationId}`;
  return messageRef === undefined ? `letter ${deadLetterId}` : `message ${messageRef}`;
}

// By the message, which belongs to one letter and is never changed. A catalogue takes milliseconds to hash.
const hashes = new WeakMap<object, string>();

/** The same for all messages with the same direction, peer, kind and content. */
export function contentHash(letter: Letter): string {
  const { direction, peer, appId, appVersion, schemaId, message } = letter;
  const hash = hashes.get(message) ?? hashOf(direction, peer, appId, appVersion, schemaId, message);
  hashes.set(message, hash);
  return hash;
}

/** Names all that passes between this room and one peer about one subject. It is locked, and sent in order, as one. */
export function laneOf(peer: string, subject: string | undefined): string {
  return hashOf(peer, subject);
}

/** The incident that a message of an app without a flow is about, if it names one. */
export function incidentIdOf({ message }: Letter): string | undefined {
  return (message as { sharedIncidentId?: string }).sharedIncidentId?.toLowerCase();
}

export function timeOf(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}

function publicSettlement({ outcome, at, note }: Settled): Settlement {
  return { outcome, at: timeOf(at), ...(note !== undefined && { note }) };
}

/** A conversation as the user sees it. */
export function publicForm(tracked: Tracked, delivery: Delivery | undefined): AnyConversation {
  const { id, role, peer, appId, appVersion, opening, state, warnings, openedAt, answerBy, expiresAt } =
    tracked;
  return {
    ...{ id, role, peer, appId, appVersion, opening, state, warnings, openedAt: timeOf(openedAt) },
    ...(tracked.peerName !== undefined && { peerName: tracked.peerName }),
    ...(answerBy !== undefined && { answerBy: timeOf(answerBy) }),
    ...(delivery && { delivery }),
    ...(expiresAt !== undefined && { expiresAt: timeOf(expiresAt) }),
    ...(tracked.settled && { settled: publicSettlement(tracked.settled) }),
    ...(tracked.isCooperative && { cooperative: true }),
  };
}
