import type { FlowState } from '@ucri2/common';
import { wholeSecondOf } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';
import { withdrawChanges } from './delivery.js';
import type { Ledger } from './ledger.js';
import { type Letter, laneOf, type Parties, type Tracked } from './model.js';
import { handoverStatus, isEarlier, isRunning, movesOf } from './running.js';

// What an own conversation and a peer's have in common.

export function openedBy({ direction, peer, appId, appVersion }: Letter): Parties {
  return { role: direction === 'out' ? 'sender' : 'receiver', peer, appId, appVersion };
}

/** What a conversation keeps of a form of its opening. */
export function formOf(
  rules: Rules,
  { message, warnings }: Letter,
): Pick<Tracked, 'opening' | 'warnings' | 'neededUntil'> {
  const until = rules.neededUntil?.(message);
  return { opening: message, warnings, neededUntil: until ? wholeSecondOf(until) : undefined };
}

/** The earlier running conversations with the same peer in which the same thing went the other way. */
export function handedBackWith(ledger: Ledger, tracked: Tracked): Tracked[] {
  return movesOf(ledger, tracked)
    .filter((each) => isEarlier(each, tracked) && each.peer === tracked.peer && each.role !== tracked.role)
    .filter((each) => isRunning(ledger, each));
}

export function endWhatItHandsBack(ledger: Ledger, tracked: Tracked): void {
  for (const each of handedBackWith(ledger, tracked)) {
    ledger.update(each, { handedBackBy: tracked.id });
    withdrawChanges(ledger, each);
  }
}

export function beginConversation(ledger: Ledger, rules: Rules, opening: Letter, ids: string[]): Tracked {
  const { message, peer } = opening;
  const subject = rules.subjectOf(message);
  return ledger.addConversation({
    ...openedBy(opening),
    ...formOf(rules, opening),
    lane: laneOf(peer, subject),
    subject,
    isIncident: 'sharedIncidentId' in message,
    handsOver: rules.handsOver,
    isCooperative: false,
    ids,
    state: rules.flow.start(rules.restrict?.(message, ids) ?? message, { peer }),
    // Also for a request without any resource, which its flow takes for answered since nothing in it is pending.
    isAnswered: false,
    hasEnded: false,
    wasWithdrawn: false,
  });
}

export function moveToState(ledger: Ledger, rules: Rules, tracked: Tracked, state: FlowState): void {
  const isAnswered = rules.isAnswered(state);
  if (isAnswered && !tracked.isAnswered) ledger.setDeadline(tracked, undefined);
  ledger.update(tracked, { state, isAnswered, hasEnded: rules.hasEnded(state) });
  if (handoverStatus(tracked) !== 'rejected' || tracked.settled?.outcome === 'accepted') return;
  // A hand-back that is rejected ends nothing.
  for (const each of ledger.conversations)
    if (each.handedBackBy === tracked.id) ledger.update(each, { handedBackBy: undefined });
}
