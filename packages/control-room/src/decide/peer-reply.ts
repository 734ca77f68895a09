import type { Issue } from '@ucri2/common';
import { isPlaceholderId, phrase } from '@ucri2/common/internal';
import { appNamed, type KnownApp, type Rules } from '../apps.js';
import { latestSentAt } from './age.js';
import { ACCEPTED_TWICE, CROSSED } from './alarms.js';
import { isContradictedByReply, isContradictedEarly } from './contradiction.js';
import { moveToState } from './conversation.js';
import { hasPassedChange, isWaiting, mayAnswerEarlierOffer, predates } from './crossing.js';
import { confirm, withdrawChanges } from './delivery.js';
import { hasReturnedElsewhere, isAcceptedTwice, isPassedOnAndRejected, isTaken } from './holders.js';
import type { Ledger } from './ledger.js';
import type { Arrival, Letter, Outcome, Tracked } from './model.js';
import { decideReply, type ReplyDecision } from './reply.js';
import { addresseeAmong, isRunning, isWithdrawn, namedBy } from './running.js';

type Reply = Pick<Letter, 'schemaId' | 'message' | 'warnings'>;

const UNMATCHED: Issue = {
  code: 'foreign-id',
  path: '',
  ...phrase('reply-unmatched', 'answers no conversation that this room has opened with its sender'),
};

function withWarnings(warnings: Issue[], further: Issue[]): Issue[] {
  const isKnown = ({ path, message }: Issue): boolean =>
    warnings.some((each) => each.path === path && each.message === message);
  return [...warnings, ...further.filter((each) => !isKnown(each))];
}

/**
 * Moves the conversation on, and gives the warnings of its event. `arrival` is the reply itself, or else the answer
 * that it has waited for.
 */
function apply(
  { ledger, rules, arrival }: { ledger: Ledger; rules: Rules; arrival: Arrival },
  tracked: Tracked,
  { schemaId, message, warnings: own }: Reply,
  decision: ReplyDecision & { kind: 'apply' },
): Issue[] {
  const wasTaken = isTaken(tracked);
  moveToState(ledger, rules, tracked, decision.state);
  const isContradiction = isContradictedByReply(tracked, rules.idOfReply(message));
  if (isContradiction) ledger.update(tracked, { wasWithdrawn: false });
  const isNewlyTaken = !wasTaken && isTaken(tracked);
  const isCrossed =
    isContradiction ||
    (tracked.hasEnded && hasPassedChange(ledger, arrival, tracked)) ||
    // The peer may have passed the incident on, or it may be driving while this room is too.
    (isNewlyTaken && hasReturnedElsewhere(ledger, tracked)) ||
    (isNewlyTaken && isPassedOnAndRejected(ledger, tracked));
  const warnings = withWarnings(own, [
    ...decision.warnings,
    ...(isNewlyTaken && isAcceptedTwice(ledger, tracked) ? [ACCEPTED_TWICE] : []),
    ...(isCrossed ? [CROSSED] : []),
  ]);
  ledger.raise({ type: 'replied', conversation: ledger.snapshot(tracked), schemaId, message, warnings });
  if (tracked.hasEnded) withdrawChanges(ledger, tracked);
  return warnings;
}

function catchUp(ledger: Ledger, rules: Rules, arrival: Arrival, tracked: Tracked): void {
  for (const early of ledger.releaseEarlyReplies(tracked.id)) {
    const decision = decideReply(rules, tracked.state, early);
    if (decision.kind === 'apply') apply({ ledger, rules, arrival }, tracked, early, decision);
    if (decision.kind !== 'refuse') continue;
    // Delete its hash, or `redrive` would skip it as a duplicate.
    ledger.forgetSightings(early.ref);
    ledger.setAside({ ...tracked, ...early }, decision.issues, tracked);
  }
}

/** A reply that was sent before the last one of an ended offer belongs to that offer, and has only been overtaken. */
function overtakenIn(ledger: Ledger, named: Tracked[], { sentAt }: Arrival): Tracked | undefined {
  if (sentAt === undefined) return undefined;
  return named.findLast((each) => !isRunning(ledger, each) && sentAt < (each.peerSentAt ?? 0));
}

/** The peer's system may know nothing of an offer's end by phone or through a third room, and still reply to that offer. */
function meantOf(
  ledger: Ledger,
  rules: Rules,
  arrival: Arrival,
  addressee: Tracked,
  offers: Tracked[],
): Tracked {
  const kindFor = ({ state }: Tracked): string => decideReply(rules, state, arrival).kind;
  const [offer] = ledger.openingsOf(addressee.id);
  function isMeant(earlier: Tracked): boolean {
    if (earlier.hasEnded || earlier.appVersion !== addressee.appVersion) return false;
    const [kind, hasReturned] = [kindFor(earlier), hasReturnedElsewhere(ledger, earlier)];
    if (hasReturned && offer && predates(arrival, offer)) return kind !== 'refuse';
    if (kind !== 'apply') return false;
    if (hasReturned && isWaiting(ledger, earlier)) return true;
    // A completion that the newest offer cannot take yet.
    return (hasReturned || isWithdrawn(earlier)) && kindFor(addressee) === 'early';
  }
  return offers.find((each) => each !== addressee && isMeant(each)) ?? addressee;
}

/** No deadline is left that would show a reply which waits for ever. So its event comes now, and again once it is applied. */
function showEarlyContradiction(
  ledger: Ledger,
  tracked: Tracked,
  { schemaId, message, warnings }: Reply,
): void {
  if (!isContradictedEarly(tracked.settled?.outcome, { message })) return;
  const conversation = ledger.snapshot(tracked);
  ledger.raise({
    type: 'replied',
    conversation,
    schemaId,
    message,
    warnings: withWarnings(warnings, [CROSSED]),
  });
}

/** Whoever answers an opening has it, unless a later one has named the same things: a change, or more resources. */
function confirmOpening(ledger: Ledger, { id, lane, appId }: Tracked): void {
  const [opening] = ledger.openingsOf(id);
  const newest = ledger.outgoing.findLast(
    (each) =>
      each.isOpening && each.lane === lane && ledger.conversation(each.conversationId)?.appId === appId,
  );
  if (opening && opening === newest && opening.copies > 0 && opening.delivery !== 'delivered')
    confirm(ledger, opening);
}

export function takeInReply(ledger: Ledger, apps: KnownApp[], replyId: string, arrival: Arrival): Outcome {
  const named = namedBy(ledger, { ...arrival, role: 'sender' }, replyId);
  const offers = named.filter(({ subject }) => !isPlaceholderId(subject));
  const addressee = overtakenIn(ledger, offers, arrival) ?? addresseeAmong(ledger, named);
  // The conversation's own wire version counts, since its state is of that version.
  const rules = addressee && appNamed(apps, addressee)?.conversation;
  if (!addressee || !rules) return { issues: [UNMATCHED] };
  const tracked = meantOf(ledger, rules, arrival, addressee, offers);

  const decision = decideReply(rules, tracked.state, arrival);
  if (decision.kind === 'refuse') return { conversation: tracked, issues: decision.issues };
  const isCrossed = mayAnswerEarlierOffer(ledger, arrival, tracked, offers);
  // With an all-zero id it may answer any of many openings, and after a hand-back it may answer the earlier offer.
  const isUnmistakable = offers.length > 0 && offers.every((each) => each === tracked || each.hasEnded);
  if (!isCrossed && isUnmistakable) confirmOpening(ledger, tracked);
  const reply = { ...arrival, warnings: withWarnings(arrival.warnings, isCrossed ? [CROSSED] : []) };

  const wasAnswered = tracked.isAnswered;
  if (decision.kind === 'apply') {
    ledger.update(tracked, { peerSentAt: latestSentAt(tracked, arrival) });
    reply.warnings = apply({ ledger, rules, arrival }, tracked, reply, decision);
  }
  const ref = ledger.addMessage(reply, { conversationId: tracked.id });
  if (decision.kind === 'early') {
    ledger.earlyReplies.push({ ...reply, ref, conversationId: tracked.id });
    showEarlyContradiction(ledger, tracked, reply);
  }
  if (!wasAnswered && tracked.isAnswered) catchUp(ledger, rules, arrival, tracked);
  return { conversation: tracked };
}
