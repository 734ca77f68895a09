import { phrase } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';
import type { Alarm, Settlement } from '../types.js';
import { isContradictedBy, isContradictedEarly } from './contradiction.js';
import { endWhatItHandsBack } from './conversation.js';
import { giveUp } from './delivery.js';
import { isAcceptedTwice, isPassedOnAndRejected, isTaken } from './holders.js';
import type { Ledger } from './ledger.js';
import { refusal } from './letter.js';
import type { Outgoing, Tracked } from './model.js';
import { conversationsBorneOn, isRunning } from './running.js';

/** What was agreed on the phone, as `settle` takes it. */
export interface Call {
  outcome: Settlement['outcome'];
  note: string | undefined;
  overrule: boolean;
}

function isContradicted(ledger: Ledger, { id, state }: Tracked, { outcome }: Call): boolean {
  const early = ledger.earlyReplies.filter(({ conversationId }) => conversationId === id);
  return isContradictedBy(outcome, state) || early.some((reply) => isContradictedEarly(outcome, reply));
}

/** A later resource request repeats the resources of the earlier ones, and so would ask for them once more. */
function repeatsResourceOf(
  ledger: Ledger,
  rules: Rules,
  tracked: Tracked,
  form: Outgoing,
  message: object,
): boolean {
  const filedUnder = ledger.conversation(form.conversationId);
  if (!rules.restrict || filedUnder?.appId !== tracked.appId) return false;
  return rules.idsOf(message).some((id) => tracked.ids.includes(id) && !filedUnder.ids.includes(id));
}

/** `queued` has the content of the lane's openings that wait to be sent, by their `ref`. */
function stopForms(ledger: Ledger, rules: Rules, tracked: Tracked, queued: Map<string, object>): void {
  const isDealtWith = (each: Tracked): boolean =>
    each.settled !== undefined ||
    !isRunning(ledger, each) ||
    each.ids.every((id) => tracked.ids.includes(id));
  for (const form of ledger.outgoing.filter(({ isOpening }) => isOpening)) {
    const borneOn = conversationsBorneOn(ledger, form);
    const message = queued.get(form.ref);
    if (!borneOn.includes(tracked) && !(message && repeatsResourceOf(ledger, rules, tracked, form, message)))
      continue;
    // If it also carries what the call was not about, the dispatcher must hear that it stays here.
    const isSettled = borneOn.every(isDealtWith);
    ledger.updateOutgoing(form, { isSettled });
    giveUp(ledger, form);
  }
}

/** Gives the alarms that the call has dealt with, besides those of the settled messages. */
export function settle(
  ledger: Ledger,
  rules: Rules,
  tracked: Tracked,
  call: Call,
  queued: Map<string, object>,
): Alarm[] {
  const { outcome, note, overrule } = call;
  if (tracked.role !== 'sender') {
    throw refusal(
      'out-of-turn',
      phrase(
        'settle-as-receiver',
        "is a peer's opening; only an own one can be settled, so answer it or resolve its alarm",
      ),
    );
  }
  const hasOverruled = isContradicted(ledger, tracked, call);
  if (hasOverruled && !overrule) {
    throw refusal(
      'contradiction',
      phrase(
        'settle-contradicted',
        "contradicts the peer's answer; pass overrule if the call was about that",
      ),
    );
  }

  const [wasTaken, wasSettled] = [isTaken(tracked), tracked.settled !== undefined];
  ledger.update(tracked, {
    settled: { outcome, at: ledger.now, note, hasOverruled },
    wasWithdrawn: tracked.wasWithdrawn && outcome === 'withdrawn',
  });
  ledger.setDeadline(tracked, undefined);
  stopForms(ledger, rules, tracked, queued);
  if (outcome === 'accepted') endWhatItHandsBack(ledger, tracked);

  const isHeldTwice = isTaken(tracked) && isAcceptedTwice(ledger, tracked);
  if (isHeldTwice && !wasTaken) ledger.list('accepted-twice', tracked);
  const isHeldBesideSender = isPassedOnAndRejected(ledger, tracked);
  if (isHeldBesideSender && !wasTaken) ledger.list('crossed', tracked);
  const addressed: Alarm[] = ['overdue'];
  if (!isHeldTwice) addressed.push('accepted-twice');
  // A reply against the earlier call is settled by this one. Any other crossing needs a look of its own.
  if (wasSettled && !isHeldBesideSender) addressed.push('crossed');
  return addressed;
}
