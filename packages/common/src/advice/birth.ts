import { phrase } from '../issue/issue.js';
import { wholeSecondOf } from '../schema/formats.js';
import type { Warn } from '../schema/shape.js';

const HOUR = 3_600_000;
const YEAR = 365.2425 * 24 * HOUR;

interface Born {
  dateOfBirth?: string;
  age?: number;
}

export function adviseOnBirth({ dateOfBirth, age }: Born, warn: Warn, sentAt: string | undefined): void {
  if (dateOfBirth === undefined || sentAt === undefined) return;
  // A German day begins up to two hours before the one in UTC, and a newborn is no mistake.
  const years = (wholeSecondOf(sentAt) + 2 * HOUR - Date.parse(dateOfBirth)) / YEAR;
  if (years < 0) {
    warn('inconsistent', phrase('after-sending', "lies after the message's own timestamp"), 'dateOfBirth');
  } else if (age !== undefined && Math.abs(age - Math.floor(years)) > 1) {
    warn(
      'inconsistent',
      phrase('age-differs', 'differs by more than a year from what the date of birth gives'),
      'age',
    );
  } else if (years > 130) {
    warn(
      'inconsistent',
      phrase('too-old', 'lies more than 130 years back, and may be a placeholder'),
      'dateOfBirth',
    );
  }
}
