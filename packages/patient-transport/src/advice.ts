import type { Location } from '@ucri2/common';
import {
  adviseOnComingTime,
  compareInstants,
  isPlaceholderPosition,
  isPlaceholderTime,
  says,
  sortedJson,
  type Warn,
} from '@ucri2/common/internal/app';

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

const comparable = (value: unknown): string =>
  sortedJson(value ?? '')
    .toLowerCase()
    .replaceAll(' ', '');

/** The two agree in street and number, and in each part of the town that both of them name. */
function isSameAddress({ address: from }: Location, { address: to }: Location): boolean {
  if (!from || !to) return false;
  const agreeIn = (part: keyof typeof from): boolean => comparable(from[part]) === comparable(to[part]);
  const towns = (['postalCode', 'city', 'cityDistrict'] as const).filter((part) => from[part] && to[part]);
  return agreeIn('street') && agreeIn('houseNumber') && towns.length > 0 && towns.every(agreeIn);
}

function isSamePosition({ coordinate: from }: Location, { coordinate: to }: Location): boolean {
  return !!from && from.lat === to?.lat && from.lon === to.lon && !isPlaceholderPosition(from);
}

/** A transport within one site has one address, but its destination names another building, floor or room. */
function namesOtherSpot(from: Location, { coordinate: _, address, ...spot }: Location): boolean {
  const note = address?.additionalInformation;
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && comparable(value) !== comparable(from[name as keyof Location]);
  return Object.entries(spot).some(differs) || (!!note && note !== from.address?.additionalInformation);
}

export function adviseOnRoute(
  {
    pickupLocation: from,
    destinationLocation: to,
  }: Record<'pickupLocation' | 'destinationLocation', Location>,
  warn: Warn,
): void {
  const wording = says`is the same as the pickup place`;
  const hasSameAddress = isSameAddress(from, to);
  if (!hasSameAddress && !isSamePosition(from, to)) return;
  // With another address, the coordinate was probably copied, and a crew would navigate by it.
  if (!hasSameAddress && from.address && to.address && comparable(from.address) !== comparable(to.address))
    warn('inconsistent', wording, 'destinationLocation', 'coordinate');
  else if (!namesOtherSpot(from, to)) warn('inconsistent', wording, 'destinationLocation');
}

export function adviseOnDecision(
  { status, plannedPickupTime, alternativeProposal }: Decision,
  warn: Warn,
  sentAt: string | undefined,
): void {
  if (plannedPickupTime !== undefined) {
    const warnOfTime: Warn = (code, wording) => warn(code, wording, 'plannedPickupTime');
    if (status === 'rejected')
      warnOfTime('inconsistent', says`has no effect in a rejection: no vehicle will come`);
    else adviseOnComingTime(plannedPickupTime, warnOfTime, sentAt);
  }
  if (status === 'accepted' && alternativeProposal) {
    warn(
      'inconsistent',
      says`has no effect in an acceptance: the transport counts as booked`,
      'alternativeProposal',
    );
  }
}
