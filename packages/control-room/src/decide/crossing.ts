import type { Ledger } from './ledger.js';
import type { Arrival, Outgoing, Tracked } from './model.js';
import { handoverStatus, hasFailed } from './running.js';

// Two messages have crossed if each was sent before the other arrived. Neither room can see that, but both know the
// two `sentDate`s, and the room whose message has the later one raises the alarm. So between two rooms on this SDK,
// one of them does, even if a clock is wrong.

/** Whether the peer cannot have had an own message when it sent this one. */
export function predates({ sentAt }: Arrival, own: Outgoing): boolean {
  if (own.isQueued) return own.delivery !== 'delivered';
  return sentAt !== undefined && own.sentAt !== undefined && sentAt <= own.sentAt;
}

/** Whether an arrival that ends an own conversation has passed a change, which the peer then takes for a new offer. */
export function hasPassedChange(ledger: Ledger, arrival: Arrival, { changedBy }: Tracked): boolean {
  const change = ledger.outgoing.find(({ ref }) => ref === changedBy);
  return change !== undefined && change.copies > 0 && predates(arrival, change);
}

/** A peer that has got no completion still sends changes, until a later offer in either direction has ended that. */
function isCompletedUntold(ledger: Ledger, tracked: Tracked): boolean {
  const newest = ledger.conversations.findLast(
    (each) =>
      each.peer === tracked.peer &&
      each.subject === tracked.subject &&
      each.handsOver === tracked.handsOver &&
      (each.role === 'receiver' || handoverStatus(each) !== 'rejected'),
  );
  const isUntold = ledger.outgoingOf(tracked.id).at(-1)?.delivery === 'failed';
  return newest === tracked && handoverStatus(tracked) === 'completed' && isUntold;
}

/** As `hasPassedChange`, from the other side: whether an opening has passed what this room has last said in an ended conversation. */
export function hasPassedEnd(ledger: Ledger, arrival: Arrival, tracked: Tracked): boolean {
  if (isCompletedUntold(ledger, tracked)) return true;
  const { id, handedBackBy } = tracked;
  const byPhone = ledger.conversation(handedBackBy);
  // The peer's system may know nothing of a hand-back that only its dispatcher has accepted.
  if (byPhone?.settled?.outcome === 'accepted' && !byPhone.isAnswered) return true;
  const handBack = handedBackBy === undefined ? [] : ledger.openingsOf(handedBackBy).slice(0, 1);
  return [...ledger.outgoingOf(id), ...handBack].some((own) => predates(arrival, own));
}

export function isWaiting(ledger: Ledger, own: Tracked): boolean {
  return !own.isAnswered && !hasFailed(ledger, own.id);
}

/** Whether a peer's offer has passed this room's offer of the same thing, or a change to that. */
export function hasPassedOffer(ledger: Ledger, arrival: Arrival, own: Tracked): boolean {
  return (isWaiting(ledger, own) && !own.settled) || hasPassedChange(ledger, arrival, own);
}

/**
 * Whether a reply that goes to this offer may be meant for an earlier one: it was sent before this offer, or an earlier
 * one that has crossed the peer's still waits for its answer. `offers` has the newest first.
 */
export function mayAnswerEarlierOffer(
  ledger: Ledger,
  arrival: Arrival,
  tracked: Tracked,
  offers: Tracked[],
): boolean {
  const earlier = offers.slice(offers.indexOf(tracked) + 1);
  const [offer] = ledger.openingsOf(tracked.id);
  if (earlier.length > 0 && offer !== undefined && predates(arrival, offer)) return true;
  return !tracked.isAnswered && earlier.some((each) => isWaiting(ledger, each));
}
