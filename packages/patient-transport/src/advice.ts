import { compareInstants, type Warn } from '@ucri2/common/internal';
import type { Acknowledgement, Incident } from './generated.js';

export function adviseOnTimes(
  { pickupTime, arrivalTime }: Pick<Incident, 'pickupTime' | 'arrivalTime'>,
  warn: Warn,
): void {
  if (compareInstants(arrivalTime, pickupTime) < 0)
    warn('inconsistent', 'lies before the pickup time', 'arrivalTime');
}

export function adviseOnDecision(
  { status, plannedPickupTime, alternativeProposal }: Acknowledgement,
  warn: Warn,
): void {
  if (status === 'rejected' && plannedPickupTime !== undefined) {
    warn('inconsistent', 'has no effect in a rejection: no vehicle will come', 'plannedPickupTime');
  }
  if (status === 'accepted' && alternativeProposal) {
    warn(
      'inconsistent',
      'has no effect in an acceptance: the transport counts as booked',
      'alternativeProposal',
    );
  }
}
