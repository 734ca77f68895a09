import { says } from '../issue/issue.js';
import { wholeSecondOf } from '../schema/formats.js';
import type { Warn } from '../schema/shape.js';
import { isPlaceholderDate, isPlaceholderTime } from './placeholder.js';

const HOUR = 3_600_000;
const YEAR = 365.2425 * 24 * HOUR;
/** How far the clocks of two systems may be apart. */
const CLOCK_DIFFERENCE = HOUR / 2;
const MAX_AGE = 130;

function warnOfFuture(warn: Warn, ...path: string[]): void {
  warn('inconsistent', says`lies after the message's own timestamp`, ...path);
}

/** For the time of something that has happened before the message was sent. */
export function adviseOnPastTime(timestamp: string, warn: Warn, sentAt: string | undefined): void {
  // With the same offset, the text shows the order, which spares parsing it. Only a small "t" would mislead.
  if (!sentAt || (timestamp <= sentAt && sentAt[10] === 'T' && timestamp.endsWith(sentAt.slice(19)))) return;
  if (wholeSecondOf(timestamp) > wholeSecondOf(sentAt) + CLOCK_DIFFERENCE && !isPlaceholderTime(timestamp))
    warnOfFuture(warn);
}

/** For the time of something that is still to come when the message is sent. */
export function adviseOnComingTime(timestamp: string, warn: Warn, sentAt: string | undefined): void {
  if (
    sentAt &&
    wholeSecondOf(timestamp) < wholeSecondOf(sentAt) - CLOCK_DIFFERENCE &&
    !isPlaceholderTime(timestamp)
  )
    warn('inconsistent', says`lies well before the message's own timestamp`);
}

interface Born {
  dateOfBirth?: string;
  age?: number;
}

export function adviseOnBirth({ dateOfBirth, age }: Born, warn: Warn, sentAt: string | undefined): void {
  const isTooOld = age !== undefined && age > MAX_AGE;
  const tooOld = (name: string): void =>
    warn('inconsistent', says`means an age of more than ${MAX_AGE} years`, name);
  if (isTooOld) tooOld('age');
  if (dateOfBirth === undefined || sentAt === undefined || isPlaceholderDate(dateOfBirth)) return;
  // A German day begins up to two hours before the one in UTC, and a newborn is no mistake.
  const years = (wholeSecondOf(sentAt) + 2 * HOUR + CLOCK_DIFFERENCE - Date.parse(dateOfBirth)) / YEAR;
  if (years < 0) {
    warnOfFuture(warn, 'dateOfBirth');
  } else if (age !== undefined && !isTooOld && Math.abs(age - Math.floor(years)) > 1) {
    warn('inconsistent', says`differs by more than a year from what the date of birth gives`, 'age');
  } else if (years > MAX_AGE) {
    tooOld('dateOfBirth');
  }
}
