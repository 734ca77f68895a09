import { phrase } from '@ucri2/common/internal';
import { requeue } from './delivery.js';
import type { Ledger } from './ledger.js';
import { refusal } from './letter.js';
import type { Outgoing, Tracked } from './model.js';
import { setAnswerBy } from './own-opening.js';
import { isRunning } from './running.js';

/** The peer would take an older form for a change, and any form after the end for a new conversation. */
function isCurrent(ledger: Ledger, { ref }: Outgoing, tracked: Tracked): boolean {
  const bearsOn = ledger.conversations.filter((each) => each === tracked || each.changedBy === ref);
  return (tracked.changedBy ?? ref) === ref && bearsOn.some((each) => isRunning(ledger, each));
}

export function resend(
  ledger: Ledger,
  outgoing: Outgoing,
  { answerWithin, confirmWithin }: { answerWithin: number | undefined; confirmWithin: number },
): void {
  const tracked = ledger.conversation(outgoing.conversationId);
  if (tracked && outgoing.isOpening) {
    if (answerWithin === undefined && (tracked.answerBy as number) <= ledger.now)
      throw refusal('out-of-turn', phrase('opening-late', 'is an opening whose time to answer has run out'));
    if (!isCurrent(ledger, outgoing, tracked)) {
      throw refusal(
        'out-of-turn',
        phrase(
          'opening-superseded',
          'is an opening that has been changed since, or whose conversation has ended',
        ),
      );
    }
    if (answerWithin !== undefined) setAnswerBy(ledger, tracked, answerWithin);
  }
  requeue(ledger, outgoing, confirmWithin);
}
