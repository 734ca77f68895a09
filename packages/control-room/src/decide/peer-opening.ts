import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';
import { ageOf, isOlder, latestSentAt, timestampOf } from './age.js';
import { CROSSED, EXPIRED, hasExpired, OUTDATED, offeredOnTo, passedOnTo } from './alarms.js';
import { beginConversation, endWhatItHandsBack, formOf, handedBackWith, openedBy } from './conversation.js';
import { hasPassedEnd, hasPassedOffer } from './crossing.js';
import { requeue } from './delivery.js';
import { offeredOnBy, passedOnBy } from './holders.js';
import type { Ledger } from './ledger.js';
import type { Arrival, Outcome, Sighting, Tracked } from './model.js';
import { differsFor, type Placement, placeOpening, saysTheSame } from './placement.js';
import { conversationsOn, isEarlier, isRunning, isSuperseded } from './running.js';

/** The room's options, in seconds. */
export interface TimeLimits {
  confirmWithin: number;
  remindAfter: number | undefined;
}

interface Context extends TimeLimits {
  ledger: Ledger;
  rules: Rules;
  arrival: Arrival;
}

const OLDER_FORM: Issue = {
  code: 'out-of-turn',
  path: '',
  ...phrase('opening-outdated', 'is older than the form of this opening that the room has now'),
};

/** A repeat shows that its content still held when it was sent, so a form from before that is older. */
function noteRepeatTime({ ledger, rules, arrival }: Context, tracked: Tracked): void {
  const { bySentDate, byTimestamp } = ageOf(rules, arrival, tracked);
  if (byTimestamp > 0) ledger.update(tracked, { repeatStamp: timestampOf(rules, arrival.message) });
  if (bySentDate > 0 || tracked.peerSentAt === undefined)
    ledger.update(tracked, { peerSentAt: arrival.sentAt });
}

/** A peer that asks again waits again, and has perhaps lost the answer. The old ids let it filter what it does have. */
function takeInRepeat(context: Context, repeated: Tracked[], { isResend }: { isResend: boolean }): Outcome {
  const { ledger, arrival, confirmWithin } = context;
  for (const tracked of repeated) {
    const { expiresAt } = arrival;
    if (expiresAt !== undefined && expiresAt > (tracked.expiresAt ?? 0) && !hasExpired(expiresAt, ledger.now))
      ledger.update(tracked, {
        expiresAt,
        warnings: tracked.warnings.filter(({ code }) => code !== 'expired'),
      });
    if (isSuperseded(ledger, tracked)) continue;
    for (const reply of ledger.outgoingOf(tracked.id))
      if (!reply.isQueued && !(isResend && reply.delivery === 'delivered'))
        requeue(ledger, reply, confirmWithin);
  }
  return { conversation: repeated[0] };
}

/** The very same content has come before. It opens and changes nothing, whatever has happened since. */
function takeInKnown(
  context: Context,
  sighting: Sighting,
  { changed, kept, ended }: Placement<Tracked>,
): Outcome {
  const { ledger, rules, arrival } = context;
  const filedUnder = ledger.conversation(sighting.conversationId);
  const isResend = sighting.messageId === arrival.messageId.toLowerCase();
  const current = changed.length + kept.length > 0 ? [...changed, ...kept] : ended.slice(0, 1);
  const replacing = current.filter((each) => differsFor(rules, arrival.message, each));
  // Under a new id and sent later, it may be a resend of the old form or a change back to it. Only the peer knows.
  const mayBeChangeBack = (each: Tracked): boolean => ageOf(rules, arrival, each).bySentDate >= 0;
  // The same in the other order: an earlier copy shows that what the room took for news may have been a resend.
  const isCopyBefore = (each: Tracked): boolean => ageOf(rules, arrival, each).bySentDate < 0;
  const hasOpenedAnew = (tracked: Tracked): boolean =>
    tracked === filedUnder && ended.some((each) => isEarlier(each, tracked) && isCopyBefore(each));
  const mayHaveBeenResend = (each: Tracked): boolean =>
    !replacing.includes(each) &&
    isCopyBefore(each) &&
    (each.firstRef !== sighting.ref || hasOpenedAnew(each));
  const unclear = replacing.find(mayBeChangeBack) ?? current.find(mayHaveBeenResend);
  if (unclear && filedUnder && !isResend) return { conversation: unclear, issues: [OLDER_FORM] };

  ledger.noteSighting(arrival, sighting);
  if (!filedUnder) return {};
  if (replacing.length === 0) for (const each of current) noteRepeatTime(context, each);
  return takeInRepeat(context, [...new Set([filedUnder, ...current])], { isResend });
}

function warningsOn(
  { ledger, arrival }: Context,
  alarms: { isOutdated?: boolean; isCrossed: boolean },
): Issue[] {
  return [
    ...arrival.warnings,
    ...(hasExpired(arrival.expiresAt, ledger.now) ? [EXPIRED] : []),
    ...(alarms.isOutdated ? [OUTDATED] : []),
    ...(alarms.isCrossed ? [CROSSED] : []),
  ];
}

function change(context: Context, tracked: Tracked, isCrossed: boolean): void {
  const { ledger, rules, arrival } = context;
  const previous = tracked.opening;
  const isOutdated = ageOf(rules, arrival, tracked).byTimestamp < 0;
  const onward = passedOnBy(ledger, tracked);
  ledger.update(tracked, {
    ...formOf(rules, arrival),
    warnings: [
      ...warningsOn(context, { isOutdated, isCrossed }),
      ...(onward ? [passedOnTo(onward)] : []),
      ...offeredOnBy(ledger, tracked).map(offeredOnTo),
    ],
    expiresAt: arrival.expiresAt,
    peerSentAt: latestSentAt(tracked, arrival),
    repeatStamp: undefined,
  });
  ledger.raise({ type: 'changed', conversation: ledger.snapshot(tracked), previous });
}

function begin(context: Context, ids: string[], hasPassedAnEnd: boolean): Tracked {
  const { ledger, rules, arrival, remindAfter } = context;
  const tracked = beginConversation(ledger, rules, arrival, ids);
  const isCrossed =
    hasPassedAnEnd || handedBackWith(ledger, tracked).some((own) => hasPassedOffer(ledger, arrival, own));
  endWhatItHandsBack(ledger, tracked);
  const { sentAt: peerSentAt, expiresAt } = arrival;
  ledger.update(tracked, { warnings: warningsOn(context, { isCrossed }), peerSentAt, expiresAt });
  if (remindAfter !== undefined) ledger.setDeadline(tracked, ledger.now + remindAfter * 1000);
  ledger.raise({ type: 'opened', conversation: ledger.snapshot(tracked) });
  return tracked;
}

/** Only its timestamp is new. Its hash is kept, or it would open a conversation if it came again after the end. */
function takeInRestamped(context: Context, repeated: Tracked[]): Outcome {
  const { ledger, arrival } = context;
  const [tracked] = repeated as [Tracked];
  ledger.noteSighting(arrival, { ref: tracked.firstRef, conversationId: tracked.id });
  return takeInRepeat(context, repeated, { isResend: false });
}

export function takeInOpening(ledger: Ledger, rules: Rules, arrival: Arrival, limits: TimeLimits): Outcome {
  const context = {
    ledger,
    rules,
    arrival,
    confirmWithin: limits.confirmWithin,
    remindAfter: limits.remindAfter,
  };
  const { message } = arrival;
  const earlier = conversationsOn(ledger, openedBy(arrival), rules.subjectOf(message));
  const placement = placeOpening(rules, message, earlier, (each) => isRunning(ledger, each));
  const sighting = ledger.sightingOf(arrival);
  if (sighting) return takeInKnown(context, sighting, placement);

  const { newIds, hasFreshIds, kept, ended } = placement;
  const newer = [...placement.changed, ...kept, ...ended].filter((each) =>
    isOlder(ageOf(rules, arrival, each), { isRunning: !ended.includes(each) }),
  );
  // A new resource is an emergency, so it is never held back.
  if (newer.length > 0 && !hasFreshIds) {
    const other = [...newer, ...placement.changed].find((each) => !saysTheSame(rules, message, each.opening));
    return other ? { conversation: other, issues: [OLDER_FORM] } : takeInRestamped(context, newer);
  }

  // What has been passed on may be offered anew in the very same words, so there no opening is a mere repeat.
  const passedOn = kept.filter((each) => passedOnBy(ledger, each));
  const changed = [...placement.changed, ...passedOn].filter((each) => !newer.includes(each));
  const isOfferedAgain = newIds !== undefined && !hasFreshIds;
  const hasPassedAnEnd = ended.some(
    (each) => (isOfferedAgain || differsFor(rules, message, each)) && hasPassedEnd(ledger, arrival, each),
  );
  for (const each of kept) noteRepeatTime(context, each);
  for (const each of changed.toReversed()) change(context, each, hasPassedAnEnd && !newIds);
  const tracked = newIds ? begin(context, newIds, hasPassedAnEnd) : changed[0];
  if (!tracked) return takeInRestamped(context, kept);
  ledger.addMessage(
    { ...arrival, warnings: tracked.warnings },
    { conversationId: tracked.id, isOpening: true },
  );
  return { conversation: tracked };
}
