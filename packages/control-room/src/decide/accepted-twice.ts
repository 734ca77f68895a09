import type { Ledger } from './ledger.js';
import type { Tracked } from './model.js';
import { handoverStatus, movesOf } from './running.js';

export function isTaken(tracked: Tracked): boolean {
  const status = handoverStatus(tracked);
  const { settled } = tracked;
  if (status !== undefined && settled)
    return settled.outcome === 'accepted' && (status !== 'aborted' || settled.hasOverruled);
  return status === 'accepted' || status === 'completed';
}

/**
 * Whether another peer still holds what this one has just accepted. It does until this room has taken the thing
 * back, from that peer or through a third room. A hand-back that waits for its answer has moved nothing yet.
 */
export function isAcceptedTwice(ledger: Ledger, accepted: Tracked): boolean {
  const { appId, peer } = accepted;
  let holders: Tracked[] = [];
  for (const each of movesOf(ledger, accepted)) {
    if (each === accepted || !isTaken(each)) continue;
    const returned = holders.find((holder) => holder.peer === each.peer) ?? holders[0];
    holders = each.role === 'sender' ? [...holders, each] : holders.filter((holder) => holder !== returned);
  }
  return holders.some((holder) => holder.peer !== peer && holder.appId === appId);
}
