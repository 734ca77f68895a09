import { phrase, sortedJson } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';
import { beginConversation, endWhatItHandsBack, formOf, openedBy } from './conversation.js';
import { isUndelivered } from './delivery.js';
import type { Ledger } from './ledger.js';
import { refusal } from './letter.js';
import type { Letter, Sighting, Tracked } from './model.js';
import { placeOpening } from './placement.js';
import { conversationsOn, hasFailed, isRunning, isWithdrawn } from './running.js';

/** The options of `open`. Without `cooperative`, a running conversation stays what it is. */
export interface Terms {
  answerWithin: number;
  cooperative: boolean | undefined;
}

/** The peer could not see the difference, so the two rooms would disagree about who is responsible. */
function checkSameTerms(running: Tracked[], cooperative: boolean | undefined): void {
  if (running.every(({ isCooperative }) => isCooperative === (cooperative ?? isCooperative))) return;
  throw refusal(
    'contradiction',
    phrase(
      'cooperative-differs',
      'belongs to a running conversation with another value of cooperative; phone, and settle that as withdrawn first',
    ),
  );
}

/** Whether the newest form of an own opening has not reached the peer, as far as the room knows. */
function isInDoubt(ledger: Ledger, { id, changedBy, settled }: Tracked): boolean {
  // The peer has it by phone, and would take a copy for a further incident.
  if (settled) return false;
  const newest = ledger.outgoing.find(({ ref }) => ref === changedBy) ?? ledger.openingsOf(id).at(-1);
  return isUndelivered(newest?.delivery);
}

/** The peer would take this very message for a repeat, so it cannot begin anything new. */
function runningConversationOf(ledger: Ledger, letter: Letter, { conversationId }: Sighting): Tracked {
  const tracked = ledger.conversation(conversationId);
  if (!tracked || !isRunning(ledger, tracked)) {
    throw refusal(
      'duplicate',
      phrase(
        'opening-ended',
        'is identical to the opening of an ended conversation; build it anew to offer it again',
      ),
    );
  }
  if (sortedJson(letter.message) !== sortedJson(tracked.opening)) {
    throw refusal(
      'duplicate',
      phrase(
        'opening-replaced',
        'is identical to a form that has been changed since; build it anew to go back to it',
      ),
    );
  }
  if (isInDoubt(ledger, tracked)) {
    throw refusal(
      'duplicate',
      phrase(
        'opening-undelivered',
        'is identical to an opening that was not delivered; build it anew, or use resend',
      ),
    );
  }
  return tracked;
}

/** The forms that still wait to be sent follow the new time too. */
export function setAnswerBy(ledger: Ledger, tracked: Tracked, answerWithin: number): void {
  const answerBy = ledger.now + Math.round(answerWithin * 1000);
  ledger.update(tracked, { answerBy });
  if (!tracked.isAnswered && !tracked.settled) ledger.setDeadline(tracked, answerBy);
}

/** Whether the peer's system may still take an offer for running that its dispatcher was told to drop. */
function mayLinger(ledger: Ledger, tracked: Tracked): boolean {
  if (tracked.hasEnded) return false;
  return tracked.wasWithdrawn || (isWithdrawn(tracked) && !hasFailed(ledger, tracked.id));
}

/** A form of its opening goes out again, so it waits for an answer again, for as long as that form does. */
export function liftSettlement(ledger: Ledger, tracked: Tracked, { answerBy }: Tracked): void {
  if (!tracked.settled) return;
  ledger.update(tracked, { wasWithdrawn: mayLinger(ledger, tracked), settled: undefined, answerBy });
  if (!tracked.isAnswered) ledger.setDeadline(tracked, answerBy);
}

/** `hasForeignIds` says that the peer has one of its resources' ids from this room for another incident. */
export function open(
  ledger: Ledger,
  rules: Rules,
  letter: Letter,
  { answerWithin, cooperative, hasForeignIds }: Terms & { hasForeignIds: boolean },
): Tracked {
  const earlier = conversationsOn(ledger, openedBy(letter), rules.subjectOf(letter.message));
  const placement = placeOpening(rules, letter.message, earlier, (each) => isRunning(ledger, each));
  checkSameTerms([...placement.changed, ...placement.kept], cooperative);
  const sighting = ledger.sightingOf(letter);
  if (sighting) return runningConversationOf(ledger, letter, sighting);
  if (hasForeignIds) {
    throw refusal(
      'duplicate-id',
      phrase(
        'request-id-taken',
        'has a resourceRequestId that this peer already has from us for another incident',
      ),
    );
  }

  const { newIds, hasFreshIds, kept, ended } = placement;
  const isRepeat = !newIds && placement.changed.length === 0;
  // To repeat an opening that has not arrived is to try it again.
  const changed = isRepeat ? kept.filter((each) => isInDoubt(ledger, each)) : placement.changed;
  const tracked = newIds ? beginConversation(ledger, rules, letter, newIds) : changed[0];
  if (!tracked) return kept[0] as Tracked;

  if (newIds && cooperative) ledger.update(tracked, { isCooperative: true });
  if (newIds) endWhatItHandsBack(ledger, tracked);
  if (newIds && !hasFreshIds && ended[0])
    ledger.update(tracked, { wasWithdrawn: mayLinger(ledger, ended[0]) });
  setAnswerBy(ledger, tracked, answerWithin);
  for (const each of changed) liftSettlement(ledger, each, tracked);
  const ref = ledger.addMessage(letter, { conversationId: tracked.id, isOpening: true, lane: tracked.lane });
  for (const each of changed) ledger.update(each, { ...formOf(rules, letter), changedBy: ref });
  return tracked;
}
