import { adviseOnPosition, rangeMissed, says, type Warn } from '@ucri2/common/internal/app';

function warnUnlessUpTo(max: number, value: number, warn: Warn): void {
  const range = rangeMissed(value, 0, max);
  if (range) warn('inconsistent', says`can only be ${range}`);
}

export function adviseOnHeading(degrees: number, warn: Warn): void {
  warnUnlessUpTo(360, degrees, warn);
}

/** A vehicle sends the count as one byte, in which 255 means that it is unknown. */
export function adviseOnPassengers(count: number, warn: Warn): void {
  warnUnlessUpTo(255, count, warn);
}

const POSITIONS = ['vehiclePosition', 'positionN1', 'positionN2'] as const;

type Positions = { [Name in (typeof POSITIONS)[number]]?: { lat: number; lon: number } };

export function adviseOnPositions(eCall: Positions, warn: Warn): void {
  for (const name of POSITIONS) {
    const position = eCall[name];
    if (position) adviseOnPosition(position, warn, name);
  }
}
