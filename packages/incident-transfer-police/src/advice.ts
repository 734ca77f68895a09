import { phrase, rangeMissed, type Warn } from '@ucri2/common/internal';

function warnUnlessUpTo(max: number, value: number, warn: Warn): void {
  const range = rangeMissed(value, 0, max);
  if (range)
    warn('inconsistent', phrase('cannot-be', `can only be ${range.message}`, { range: range.detail }));
}

export function adviseOnHeading(degrees: number, warn: Warn): void {
  warnUnlessUpTo(360, degrees, warn);
}

/** A vehicle sends the count as one byte, in which 255 means that it is unknown. */
export function adviseOnPassengers(count: number, warn: Warn): void {
  warnUnlessUpTo(254, count, warn);
}
