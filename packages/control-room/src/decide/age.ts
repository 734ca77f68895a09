import { compareInstants, isPlaceholderTime } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';
import type { Arrival, Tracked } from './model.js';

/** Whether an opening is from before (below 0) or after the peer's last form. It is 0 where that clock cannot tell. */
export interface Age {
  bySentDate: number;
  byTimestamp: number;
}

export function timestampOf({ sentAtField }: Rules, opening: object): string | undefined {
  const timestamp: string | undefined = sentAtField && Reflect.get(opening, sentAtField);
  return timestamp && !isPlaceholderTime(timestamp) ? timestamp : undefined;
}

export function ageOf(rules: Rules, { sentAt, message }: Arrival, tracked: Tracked): Age {
  const { peerSentAt, repeatStamp = timestampOf(rules, tracked.opening) } = tracked;
  const timestamp = timestampOf(rules, message);
  return {
    bySentDate: sentAt === undefined || peerSentAt === undefined ? 0 : sentAt - peerSentAt,
    byTimestamp: timestamp && repeatStamp ? compareInstants(timestamp, repeatStamp) : 0,
  };
}

/** After a conversation's end, either sign is enough, since a mistake would then send a second ambulance. */
export function isOlder({ bySentDate, byTimestamp }: Age, { isRunning }: { isRunning: boolean }): boolean {
  return isRunning ? (bySentDate || byTimestamp) < 0 : bySentDate < 0 || byTimestamp < 0;
}

/** The later of a conversation's `peerSentAt` and an arrival's. */
export function latestSentAt({ peerSentAt }: Tracked, { sentAt }: Arrival): number | undefined {
  return peerSentAt === undefined || (sentAt !== undefined && sentAt > peerSentAt) ? sentAt : peerSentAt;
}
