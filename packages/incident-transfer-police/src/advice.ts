import { rangeMissed, says, type Warn } from '@ucri2/common/internal';

function warnUnlessUpTo(max: number, value: number, warn: Warn): void {
  const range = rangeMissed(value, 0, max);
  if (range) warn('inconsistent', says`can only be ${range}`);
}

export function adviseOnHeading(degrees: number, warn: Warn): void {
  warnUnlessUpTo(360, degrees, warn);
}

/** A vehicle sends the count as one byte, in which 255 means that it is unknown. */
export function adviseOnPassengers(count: number, warn: Warn): void {
  warnUnlessUpTo(254, count, warn);
}
