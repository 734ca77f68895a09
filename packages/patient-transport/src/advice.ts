import { compareInstants, isPlaceholderTime, says, type Warn } from '@ucri2/common/internal';

interface Times {
  pickupTime: string;
  arrivalTime: string;
}

interface Decision {
  status: string;
  plannedPickupTime?: string;
  alternativeProposal?: string;
}

export function adviseOnTimes({ pickupTime, arrivalTime }: Times, warn: Warn): void {
  if (isPlaceholderTime(pickupTime) || isPlaceholderTime(arrivalTime)) return;
  if (compareInstants(arrivalTime, pickupTime) < 0)
    warn('inconsistent', says`lies before the pickup time`, 'arrivalTime');
}

export function adviseOnDecision(
  { status, plannedPickupTime, alternativeProposal }: Decision,
  warn: Warn,
): void {
  if (status === 'rejected' && plannedPickupTime !== undefined) {
    warn('inconsistent', says`has no effect in a rejection: no vehicle will come`, 'plannedPickupTime');
  }
  if (status === 'accepted' && alternativeProposal) {
    warn(
      'inconsistent',
      says`has no effect in an acceptance: the transport counts as booked`,
      'alternativeProposal',
    );
  }
}
