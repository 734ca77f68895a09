import type { Issue } from '@ucri2/common';
import {
  compareInstants,
  compareText,
  isPlaceholderTime,
  says,
  sortedJson,
} from '@ucri2/common/internal/app';
import type { Acknowledgement } from './generated.js';

/** Puts a missing time first, and the earlier of two times last. */
function earlierPickupLast(a: string | undefined, b: string | undefined): number {
  return a && b ? compareInstants(b, a) : Number(a !== undefined) - Number(b !== undefined);
}

/** A total order, so that the order of arrival leaves no trace. Stored states depend on it. */
export function byPrecedence(a: Acknowledgement, b: Acknowledgement): number {
  return (
    compareInstants(a.acknowledgedByDispatcherAt, b.acknowledgedByDispatcherAt) ||
    compareText(a.status, b.status) ||
    earlierPickupLast(a.plannedPickupTime, b.plannedPickupTime) ||
    compareText(sortedJson(a), sortedJson(b))
  );
}

export function isDated({ acknowledgedByDispatcherAt }: Acknowledgement): boolean {
  return !isPlaceholderTime(acknowledgedByDispatcherAt);
}

function hasRealTime(reply: Acknowledgement): reply is Acknowledgement & { plannedPickupTime: string } {
  return reply.plannedPickupTime !== undefined && !isPlaceholderTime(reply.plannedPickupTime);
}

export function lastPickupTime(replies: Acknowledgement[]): string | undefined {
  return replies.findLast((reply) => reply.plannedPickupTime)?.plannedPickupTime;
}

/** The time that holds, of replies in order of precedence. A reply dated 9999 must not outrank all later ones. */
export function pickupTimeOf(replies: Acknowledgement[]): string | undefined {
  const timed = replies.filter(hasRealTime);
  return lastPickupTime(timed.filter(isDated)) ?? lastPickupTime(timed);
}

/** Warns of a time that has lost to another. Advice has warned already of a placeholder, and of a rejection's time. */
export function warningsOnPickupTime(reply: Acknowledgement, holding: string | undefined): Issue[] {
  if (!holding || !hasRealTime(reply) || compareInstants(reply.plannedPickupTime, holding) === 0) return [];
  const wording = says`is ignored, since this reply is not the newest`;
  return [{ code: 'inconsistent', path: '/plannedPickupTime', ...wording }];
}
