import type { Ledger } from './ledger.js';
import type { Arrival, Outgoing, Tracked } from './model.js';
import { hasFailed } from './running.js';

// Two messages have crossed if each was sent before the other arrived. Neither room can see that, but both know the
// two `sentDate`s, and the room whose message has the later one raises the alarm. So between two rooms on this SDK,
// one of them does, even if a clock is wrong.

/** Whether the peer cannot have had an own message when it sent this one. */
function predates({ sentAt }: Arrival, own: Outgoing): boolean {
  if (own.isQueued) return own.delivery !== 'delivered';
  return sentAt !== undefined && own.sentAt !== undefined && sentAt <= own.sentAt;
}

/** Whether an arrival that ends an own conversation has passed a change, which the peer then takes for a new offer. */
export function hasPassedChange(ledger: Ledger, arrival: Arrival, { changedBy }: Tracked): boolean {
  const change = ledger.outgoing.find(({ ref }) => ref === changedBy);
  return change !== undefined && change.copies > 0 && predates(arrival, change);
}

/** The same from the other side: whether an opening has passed what this room has last said in an ended conversation. */
export function hasPassedEnd(ledger: Ledger, arrival: Arrival, { id, handedBackBy }: Tracked): boolean {
  const handBack = handedBackBy === undefined ? [] : ledger.openingsOf(handedBackBy).slice(0, 1);
  return [...ledger.outgoingOf(id), ...handBack].some((own) => predates(arrival, own));
}

/** Whether a peer's offer has passed this room's offer of the same thing, or a change to that. */
export function hasPassedOffer(ledger: Ledger, arrival: Arrival, own: Tracked): boolean {
  return (!own.isAnswered && !hasFailed(ledger, own.id)) || hasPassedChange(ledger, arrival, own);
}

/** Whether a reply was sent before the offer that it is applied to, and so was meant for an earlier one. */
export function predatesOffer(ledger: Ledger, arrival: Arrival, { id }: Tracked): boolean {
  const [offer] = ledger.openingsOf(id);
  return offer !== undefined && predates(arrival, offer);
}
