import type { VNode } from 'preact';

const ZONED = { hour: '2-digit', minute: '2-digit', timeZoneName: 'short' } as const;
const CLOCK = new Intl.DateTimeFormat('en-GB', { ...ZONED, second: '2-digit' });
const DAY_AND_CLOCK = new Intl.DateTimeFormat('en-GB', {
  ...ZONED,
  day: 'numeric',
  month: 'short',
  year: 'numeric',
});

/** A time in the browser's zone, which may differ from that of the sheets. It has its day unless that is today. */
export function Time({ at }: { at: string }): VNode {
  const date = new Date(at);
  const isToday = date.toDateString() === new Date().toDateString();
  return (
    <time dateTime={at} title={at}>
      {(isToday ? CLOCK : DAY_AND_CLOCK).format(date)}
    </time>
  );
}
