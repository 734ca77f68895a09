// Formats take most of a guard's time. Each is one pattern, which V8 runs faster than code that reads
// characters. Repeats are written out, since it runs a counted one such as {8} as a slow loop.
const UUID = /* @__PURE__ */ new RegExp(
  '^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$'.replaceAll('x', '[0-9a-fA-F]'),
);

const DAY_TO_28 = '(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])';
const DAY_FROM_29 = '(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31';
const MULTIPLE_OF_4 = '(?:[02468][048]|[13579][26])';
const LEAP_YEAR = `(?:\\d\\d(?!00)${MULTIPLE_OF_4}|${MULTIPLE_OF_4}00)`;
const DAY = `(?:\\d\\d\\d\\d-(?:${DAY_TO_28}|${DAY_FROM_29})|${LEAP_YEAR}-02-29)`;
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d';

const DATE = /* @__PURE__ */ new RegExp(`^${DAY}$`);
const DATE_TIME = /* @__PURE__ */ new RegExp(
  `^${DAY}[Tt]${MINUTE}:[0-5]\\d(?:\\.\\d+)?(?:[Zz]|[+-]${MINUTE})$`,
);

/** Milliseconds since 1970 to the whole second. `Date` knows no second 60, which counts as 59. */
export function wholeSecondOf(timestamp: string): number {
  const parsed = Date.parse(timestamp) || Date.parse(timestamp.toUpperCase().replace(':60', ':59'));
  return Math.floor(parsed / 1000) * 1000;
}

/** RFC 3339 section 5.7: a leap second can only be the last second of a month in UTC. */
function isLeapSecond(text: string): boolean {
  return (
    text.startsWith(':60', 16) &&
    DATE_TIME.test(`${text.slice(0, 16)}:59${text.slice(19)}`) &&
    new Date(wholeSecondOf(text) + 1000).toISOString().includes('-01T00:00:00')
  );
}

/** RFC 9562 in its string form, of any version and in either case. */
export function isUuid(text: string): boolean {
  return UUID.test(text);
}

export function isSameUuid(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** RFC 3339 `full-date`. */
export function isDate(text: string): boolean {
  return DATE.test(text);
}

/** RFC 3339 `date-time`. */
export function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) || isLeapSecond(text);
}

/** The length as JSON Schema counts it. */
export function codePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
  return count;
}
