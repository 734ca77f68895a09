const UUID = /^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_TIME =
  /^\d{4}-\d\d-\d\d[Tt](?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Whether the calendar has the day with which the text begins. */
function isRealDay(text: string): boolean {
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (month < 1 || month > 12 || day < 1) return false;
  if (month !== 2) return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31);
  const isLeapYear = (twoDigits(text, 2) || twoDigits(text, 0)) % 4 === 0;
  return day <= (isLeapYear ? 29 : 28);
}

/** Milliseconds since 1970 to the whole second. `Date` knows no second 60, which counts as 59. */
export function wholeSecondOf(timestamp: string): number {
  return Date.parse(timestamp.toUpperCase().replace(/\.\d+/, '').replace(':60', ':59'));
}

/** RFC 3339 section 5.7: a leap second can only be the last second of a month in UTC. */
function endsMonth(timestamp: string): boolean {
  return new Date(wholeSecondOf(timestamp) + 1000).toISOString().includes('-01T00:00:00');
}

/** RFC 9562 in its string form, of any version and in either case. */
export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** RFC 3339 `full-date`. */
export function isDate(text: string): boolean {
  return DATE.test(text) && isRealDay(text);
}

/** RFC 3339 `date-time`. */
export function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && isRealDay(text) && (twoDigits(text, 17) < 60 || endsMonth(text));
}

/** The length as JSON Schema counts it. */
export function codePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
  return count;
}
