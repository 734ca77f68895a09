import { phrase } from '@ucri2/common/internal';
import { isContradictedBy } from './contradiction.js';
import { requeue } from './delivery.js';
import type { Ledger } from './ledger.js';
import { refusal } from './letter.js';
import type { Outgoing, Tracked } from './model.js';
import { liftSettlement, setAnswerBy } from './own-opening.js';
import { conversationsBorneOn, conversationsOn, isRunning, isWithdrawn } from './running.js';

/** A withdrawn one runs again, unless the peer would merely repeat its acceptance, or a new offer has followed. */
function canGoOn(ledger: Ledger, tracked: Tracked): boolean {
  if (!isWithdrawn(tracked)) return isRunning(ledger, tracked);
  const isOffer = ({ ids }: Tracked): boolean => ids.some((id) => tracked.ids.includes(id));
  const newest = conversationsOn(ledger, tracked, tracked.subject).find(isOffer) ?? tracked;
  const isPending = !isContradictedBy('withdrawn', tracked.state);
  return newest === tracked && isPending && isRunning(ledger, { ...tracked, settled: undefined });
}

export function resend(
  ledger: Ledger,
  outgoing: Outgoing,
  { answerWithin, confirmWithin }: { answerWithin: number | undefined; confirmWithin: number },
): void {
  const tracked = ledger.conversation(outgoing.conversationId);
  if (tracked && outgoing.isOpening) {
    if (answerWithin === undefined && (tracked.answerBy as number) <= ledger.now)
      throw refusal(
        'out-of-turn',
        phrase('opening-late', 'is an opening whose time to answer has run out; pass answerWithin'),
      );
    // The peer would take an older form for a change, and any form after the end for a new conversation.
    const goingOn = conversationsBorneOn(ledger, outgoing).filter((each) => canGoOn(ledger, each));
    if ((tracked.changedBy ?? outgoing.ref) !== outgoing.ref || goingOn.length === 0) {
      throw refusal(
        'out-of-turn',
        phrase(
          'opening-superseded',
          'is an opening that has been changed since, or whose conversation has ended',
        ),
      );
    }
    if (answerWithin !== undefined) setAnswerBy(ledger, tracked, answerWithin);
    for (const each of goingOn) liftSettlement(ledger, each, tracked);
    ledger.updateOutgoing(outgoing, { isSettled: false });
  }
  requeue(ledger, outgoing, confirmWithin);
}
