import { type Phrase, says } from '../issue/issue.js';
import { isDate, isDateTime } from '../schema/formats.js';
import type { Refusal } from './refusal.js';

const YEAR_FIRST = /^(\d{4})(?:([-./])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
// 27. Oktober 1951, 27-OCT-1951, or the same after a weekday as in HTTP; and October 27, 1951.
const NAMED_MONTH =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun), )?(?:(\d\d?)\.?[ -]([a-zä]{3,9})\.?|([a-zä]{3,9})\.? (\d\d?),)[ -](\d{4})(?!\d)/i;
const MONTHS = [
  'january february march april may june july august september october november december',
  'januar februar märz april mai juni juli august september oktober november dezember',
];
// Newer Java writes a narrow space before AM and PM, which `\s` covers.
const CLOCK =
  /^(?:T|,?\s+)(?:(\d\d?):(\d\d)(?::(\d\d))?|(\d\d)(\d\d)(\d\d)?)(?:[.,](\d+))?(?:\s?([ap])\.?m\b\.?|\sUhr)?/i;
// An offset in any ISO or SQL form, then the region that Java appends.
const ZONE = /^ ?(Z|UTC|GMT)?(?:([+-])(\d\d)(?::?(\d\d))?)?(?:\[([\w/+:-]+)\])?$/i;
// .NET's older serialisers: milliseconds since 1970 in UTC, then the offset of the sender's clock.
const DOT_NET = /^\/Date\((-?\d{1,15})(?:([+-]\d\d)(\d\d))?\)\/$/;
// A health card writes zeros for the unknown parts of a date of birth.
const PARTLY_KNOWN = /^((19|20)\d\d(\d\d00|[-./]\d\d?([-./]00?)?)?|00[-./]\d\d[-./]\d{4})$/;

// HL7 version 2 writes the time right after the day. Without an offset, it means the sender's own zone.
const HL7 = /^\d{8}(?=\d{4}(\d\d)?(?!\d))/;

const NO_HOUR = '99';

interface WrittenTime {
  day: string;
  /** The standard says that a timestamp without a zone is UTC, but only of ISO spellings. */
  isIso?: boolean;
  clock?: string | undefined;
  offset?: string | undefined;
  region?: string | undefined;
}

function pad(digits: string | undefined): string {
  return (digits ?? '').padStart(2, '0');
}

/** The number of the month whose English or German name begins with this, or 0. */
function monthNamed(name: string): number {
  const isMeant = (month: string): boolean => month.startsWith(name.toLowerCase());
  return Math.max(...MONTHS.map((names) => names.split(' ').findIndex(isMeant) + 1));
}

function readDay(text: string): [day: string, rest: string] | Refusal | undefined {
  const first = YEAR_FIRST.exec(text);
  const last = first ? null : YEAR_LAST.exec(text);
  const named = first || last ? null : NAMED_MONTH.exec(text);
  const readings: string[] = [];
  if (first) {
    readings.push(`${first[1]}-${pad(first[3] ?? first[5])}-${pad(first[4] ?? first[6])}`);
  } else if (last) {
    const [, left, separator, right, year] = last;
    if (year?.length === 2) return says`the century is unknown`;
    readings.push(`${year}-${pad(right)}-${pad(left)}`);
    // With dots the day always comes first. With slashes and hyphens, that depends on the country.
    if (separator !== '.') readings.push(`${year}-${pad(left)}-${pad(right)}`);
  } else if (named) {
    const month = monthNamed(named[2] ?? named[3] ?? '');
    if (!month) return undefined;
    readings.push(`${named[5]}-${pad(`${month}`)}-${pad(named[1] ?? named[4])}`);
  } else {
    return undefined;
  }
  const [day, other = day] = readings.filter(isDate);
  if (!day) return says`there is no such day`;
  if (other !== day) return says`day and month could be either way round`;
  return [day, text.slice((first ?? last ?? named)?.[0].length)];
}

/** The hour of the day, where `half` is the "a" of AM or the "p" of PM. */
function hourOf(written: string | undefined, half: string | undefined): string {
  const hour = Number(written);
  if (!half) return pad(written);
  // "15:00 PM" has one meaning, but "15:00 AM" and "0:30 PM" contradict themselves.
  if (/a/i.test(half)) return hour > 12 ? NO_HOUR : pad(`${hour % 12}`);
  return hour === 0 ? NO_HOUR : `${hour < 12 ? hour + 12 : hour}`;
}

function readTime(text: string): WrittenTime | Refusal | undefined {
  const read = readDay(text.replace(HL7, '$&T'));
  if (!Array.isArray(read)) return read;
  const [day, rest] = read;
  if (!rest) return { day };
  const clock = CLOCK.exec(rest);
  const zone = ZONE.exec(rest.slice(clock?.[0].length));
  if (!zone) return undefined;
  const seconds = clock?.[3] ?? clock?.[6];
  const fraction = clock?.[7] ? `.${clock[7]}` : '';
  // After the minutes, a fraction is one of a minute in ISO 8601 and a typing slip elsewhere.
  if (fraction && !seconds) return undefined;
  const [, utc, sign, hours, minutes, region] = zone;
  return {
    day,
    isIso: /^\d{4}[-\d]/.test(text) && !HL7.test(text) && !/[mr]/i.test(clock?.[0] ?? ''),
    clock: clock
      ? `${hourOf(clock[1] ?? clock[4], clock[8])}:${clock[2] ?? clock[5]}:${pad(seconds)}${fraction}`
      : undefined,
    offset: sign ? `${sign}${hours}:${pad(minutes)}` : utc && 'Z',
    region,
  };
}

/** The RFC 3339 form of a timestamp, with the written time and offset kept. */
export function respellTimestamp(text: string): string | Refusal | undefined {
  const milliseconds = DOT_NET.exec(text)?.[1];
  if (milliseconds) return new Date(+milliseconds).toISOString();
  const time = readTime(text);
  if (!time || 'message' in time) return time;
  if (!time.clock) return says`the time of day is missing`;
  if (!time.offset && (time.region || !time.isIso)) return says`the time zone is unknown`;
  const timestamp = `${time.day}T${time.clock}${time.offset ?? 'Z'}`;
  return isDateTime(timestamp) ? timestamp : says`there is no such time`;
}

/** Whether {@link respellTimestamp} takes this text for UTC without being told so. */
export function lacksZone(text: string): boolean {
  const time = readTime(text.trim());
  return !!time && 'day' in time && !time.offset;
}

/** What a timestamp that is nearly RFC 3339 lacks. The pattern alone is easy to misread. */
export function slipIn(text: string): Phrase | undefined {
  if (/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?![:\d])/i.test(text)) return says`the seconds are missing`;
  if (/^\d{4}-\d\d-\d\d /.test(text)) return says`a T must stand between the day and the time`;
  if (/^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d(\d\d)?$/.test(text))
    return says`the offset must have the form +hh:mm`;
  return lacksZone(text) ? says`the zone is missing` : undefined;
}

/** .NET's form as ISO 8601, on the sender's clock. */
function onSendersClock(text: string): string | undefined {
  const match = DOT_NET.exec(text);
  if (!match) return undefined;
  const [, milliseconds, hours = '+00', minutes = '00'] = match;
  const offset = Number(hours) * 60 + Number(`${hours[0]}${minutes}`);
  return new Date(Number(milliseconds) + offset * 60_000).toISOString();
}

/** The written day, where the text has no time of day or says midnight. */
export function respellDate(text: string): string | Refusal | undefined {
  if (PARTLY_KNOWN.test(text)) {
    return says`only the year or month is known, so give the age instead`;
  }
  const time = readTime(onSendersClock(text) ?? text);
  if (!time || 'message' in time) return time;
  return /[1-9]/.test(time.clock ?? '') ? says`the day depends on the time zone` : time.day;
}
