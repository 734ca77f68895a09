import { compareText } from '../json/compare-text.js';
import { wholeSecondOf } from './formats.js';

/** Digits that order timestamps within one whole second: a leap second's first, then the fraction's. */
function subsecondOf(timestamp: string): string {
  return (timestamp.includes(':60') ? '1' : '0') + (/\.(\d+)/.exec(timestamp)?.[1] ?? '');
}

/** Orders valid timestamps as instants, exactly: .NET writes finer fractions than a `Date` holds. */
export function compareInstants(a: string, b: string): number {
  const left = subsecondOf(a);
  const right = subsecondOf(b);
  return (
    wholeSecondOf(a) - wholeSecondOf(b) ||
    compareText(left.padEnd(right.length, '0'), right.padEnd(left.length, '0'))
  );
}
