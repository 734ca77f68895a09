import { UCRI_CODES } from '@ucri2/client/internal';
import type { Delivery } from '../types.js';
import type { Ledger } from './ledger.js';
import type { Outgoing, Tracked } from './model.js';
import { handoverStatus, isSuperseded } from './running.js';

// News of a message comes twice and in any order. What says more is never replaced by what says less.
const CERTAINTY: Delivery[] = ['queued', 'sent', 'unknown', 'failed', 'delivered'];

const UNSUPPORTED: unknown[] = [
  UCRI_CODES.REQUEST_PAYLOAD_UNSUPPORTED_APPID_OR_APPVERSION,
  UCRI_CODES.REQUEST_PAYLOAD_UNSUPPORTED_MESSAGE,
];

export function isUndelivered(delivery: Delivery | undefined): delivery is 'failed' | 'unknown' {
  return delivery === 'failed' || delivery === 'unknown';
}

/** The `timeout` of an opening's envelope: the time that is left, within what the Client API allows. */
export function brokerTimeout(remainingMs: number): number {
  return Math.min(Math.max(Math.ceil(remainingMs / 1000), 10), 86_400);
}

/** Completion is optional. A peer that supports none expects none, but it must hear of an abort. */
function isUnwantedCompletion(ledger: Ledger, outgoing: Outgoing, code: number | undefined): boolean {
  const tracked = ledger.conversation(outgoing.conversationId);
  if (tracked?.role !== 'receiver' || !UNSUPPORTED.includes(code)) return false;
  return handoverStatus(tracked) === 'completed' && ledger.outgoingOf(tracked.id).at(-1) === outgoing;
}

/** Takes in news of an own message. Bad news raises `undelivered`, and final news ends its attempts. */
function learn(
  ledger: Ledger,
  outgoing: Outgoing,
  news: Exclude<Delivery, 'queued' | 'sent'>,
  code?: number,
): void {
  if (news !== 'unknown') ledger.updateOutgoing(outgoing, { isQueued: false });
  if (CERTAINTY.indexOf(news) <= CERTAINTY.indexOf(outgoing.delivery)) return;
  ledger.updateOutgoing(outgoing, { delivery: news, code, confirmBy: undefined });
  if (news === 'delivered' || outgoing.isSettled || isUnwantedCompletion(ledger, outgoing, code)) return;
  const tracked = ledger.conversation(outgoing.conversationId);
  ledger.raise(
    {
      type: 'undelivered',
      ...(tracked && { conversation: ledger.snapshot(tracked) }),
      ...ledger.texts.get(outgoing.ref),
      messageId: outgoing.messageId,
      delivery: news,
      ...(code !== undefined && { code }),
    },
    outgoing,
  );
}

export function confirm(ledger: Ledger, outgoing: Outgoing): void {
  learn(ledger, outgoing, 'delivered');
}

/** Only if no copy is left has the message failed. After a lost reply to a send, a second one may be on its way. */
function outlookOf({ copies }: Outgoing): 'failed' | 'unknown' {
  return copies > 0 ? 'unknown' : 'failed';
}

export function dropCopy(ledger: Ledger, outgoing: Outgoing): void {
  ledger.updateOutgoing(outgoing, { copies: Math.max(outgoing.copies - 1, 0) });
}

/** Takes in a delivery status other than 200. After a timeout, the broker may still deliver. */
export function noteFailure(ledger: Ledger, outgoing: Outgoing, statusCode: number, code: number): void {
  if (statusCode !== 504) dropCopy(ledger, outgoing);
  learn(ledger, outgoing, statusCode === 504 ? 'unknown' : outlookOf(outgoing), code);
}

/** Stops trying to send a message, if it still waits. */
export function giveUp(ledger: Ledger, outgoing: Outgoing, code?: number): void {
  if (!outgoing.isQueued) return;
  ledger.updateOutgoing(outgoing, { isQueued: false });
  learn(ledger, outgoing, outlookOf(outgoing), code);
}

/** Queues a message again as if it were new, so that it can raise a new alarm. */
export function requeue(ledger: Ledger, outgoing: Outgoing, confirmWithin: number): void {
  ledger.updateOutgoing(outgoing, { isQueued: true, round: outgoing.round + 1 });
  if (outgoing.delivery === 'delivered') return;
  // An opening has its `answerBy` for as long as it is queued.
  const confirmBy = outgoing.isOpening ? undefined : ledger.now + confirmWithin * 1000;
  ledger.updateOutgoing(outgoing, { delivery: 'queued', code: undefined, confirmBy });
}

/** No news has come by `confirmBy`. A broker that has forgotten a message never says so. */
export function noteSilence(ledger: Ledger, outgoing: Outgoing): void {
  ledger.updateOutgoing(outgoing, { confirmBy: undefined });
  learn(ledger, outgoing, 'unknown');
  const tracked = ledger.conversation(outgoing.conversationId);
  const isStillOfUse = !outgoing.isOpening && !(tracked && isSuperseded(ledger, tracked));
  if (isStillOfUse && !outgoing.isQueued)
    ledger.updateOutgoing(outgoing, { isQueued: true, round: outgoing.round + 1 });
}

/** A change that arrives after the end of its conversation would open a second one at the peer. */
export function withdrawChanges(ledger: Ledger, { id }: Tracked): void {
  for (const change of ledger.openingsOf(id).slice(1)) giveUp(ledger, change);
}
