import type { SentEnvelope } from '@ucri2/client';
import type { Letter } from '@ucri2/sandbox/internal/stage';
import type { AnsweredApp } from '../messages/apps.js';
import type { Extent, Fields } from '../messages/invent.js';
import type { Peer } from '../messages/participants.js';
import type { SigningStyle } from '../messages/sign.js';
import type { Spelling } from '../messages/spellings.js';
import type { Send } from './journal.js';

export type StatusCode = 200 | 502 | 504;

/** What goes wrong with a message of the system. */
export interface Mishap {
  /** The broker accepts it, but the reply to the send is lost. */
  losesReply?: boolean;
  /** The broker reports these instead of 200. */
  statuses?: StatusCode[];
}

export interface OfferOptions {
  from?: Peer;
  extent?: Extent;
  fields?: Fields;
  spelling?: Spelling;
  /** Adds the optional members of an envelope. */
  isDescribed?: boolean;
  style?: SigningStyle;
  mishap?: Mishap;
  /** Changes the envelope after it has been signed. */
  forge?: (envelope: SentEnvelope) => SentEnvelope;
  /** Has it come twice: at once, or by ignoring its first commit. */
  repeat?: 'at-once' | 'after-commit';
  /** Gives it a poll of its own, and commits it for the system. */
  comesAlone?: boolean;
}

/** An opening that the run has sent, and what has come of it. */
export interface Offer {
  app: AnsweredApp;
  options: OfferOptions;
  message: Fields;
  envelope: SentEnvelope;
  letter: Letter;
  style: SigningStyle;
  /** What is in store for its first answer. */
  mishap: Mishap | undefined;
  /** Every attempt to send something that names one of its ids, even a faulty one. One fault must not hide the rest. */
  answers: Send[];
  /** The delivery statuses that its mishap has caused. */
  statuses: Letter[];
}

const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

function idsIn(data: string): string[] {
  return data.toLowerCase().match(UUID) ?? [];
}

export class Offers {
  readonly all: Offer[] = [];
  private readonly byId = new Map<string, Offer>();

  add(offer: Offer): void {
    this.all.push(offer);
    for (const id of idsIn(offer.envelope.payload.data)) this.byId.set(id, offer);
  }

  /** A text may name an incident too, but answers nothing. */
  answeredBy({ payload }: Send['envelope']): Offer | undefined {
    if (payload.appId === 'notification_text') return undefined;
    return idsIn(payload.data)
      .map((id) => this.byId.get(id))
      .find(Boolean);
  }
}

export function hasAnswer({ answers }: Offer): boolean {
  return answers.length > 0;
}

export function isCompletion({ envelope }: Send): boolean {
  return envelope.payload.schemaId === 'completion';
}

function isRejection({ message }: Send): boolean {
  const { status, acknowledgementStatus } = Object(message);
  return (status ?? acknowledgementStatus) === 'rejected';
}

/** Whether an opening has got an answer that is no rejection. */
export function isTaken({ answers }: Offer): boolean {
  return answers.some((answer) => !isRejection(answer));
}

/** Whether the run is out to get the same answer twice. */
export function invitesRepeats({ options }: Offer): boolean {
  return Boolean(options.repeat ?? options.mishap);
}

/** Whether there is nothing unusual in what an opening says, or in how it is written and signed. */
export function isOrdinary({
  options: { from, extent, fields = {}, spelling = {}, isDescribed, forge },
}: Offer): boolean {
  return !(from || extent || isDescribed || forge) && Object.keys({ ...fields, ...spelling }).length === 0;
}
