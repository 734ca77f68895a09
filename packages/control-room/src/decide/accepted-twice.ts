import { isPlaceholderId } from '@ucri2/common/internal';
import type { Ledger } from './ledger.js';
import type { Tracked } from './model.js';
import { handoverStatus } from './running.js';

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
  const { subject, handsOver, appId, peer } = accepted;
  if (isPlaceholderId(subject)) return false;
  let holders: Tracked[] = [];
  for (const each of ledger.conversations) {
    if (each === accepted || each.subject !== subject || each.handsOver !== handsOver || !isTaken(each))
      continue;
    const returned = holders.find((holder) => holder.peer === each.peer) ?? holders[0];
    holders = each.role === 'sender' ? [...holders, each] : holders.filter((holder) => holder !== returned);
  }
  return holders.some((holder) => holder.peer !== peer && holder.appId === appId);
}
