import { isDate, isDateTime, isPlaceholderTime, type Outline, wholeSecondOf } from '@ucri2/common/internal';
import { lookUp } from '../outlines.js';
import { givenAge } from './age.js';

export const EMPTY = '(leer)';

export interface ValueWriter {
  /** Writes a single value in German. Without an outline, or against it, the value stays as it was sent. */
  (value: unknown, outline: Outline | undefined): string;
  /** The day of a timestamp in the writer's zone, as YYYY-MM-DD, unless it is invalid or a placeholder. */
  dayOf(timestamp: unknown): string | undefined;
}

export function isBlank(value: unknown): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

/** @throws `RangeError` if the time zone is unknown. */
export function valueWriter(timeZone: string): ValueWriter {
  // The zone's name tells apart the two hours that are both called 02:30 when summer time ends.
  const clock = new Intl.DateTimeFormat('de-DE', {
    timeZone,
    day: '2-digit',
    month: '2-digit',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
    timeZoneName: 'short',
  });

  function writeText(text: string, format: Outline['format']): string {
    if (format === 'date' && isDate(text)) return text.split('-').reverse().join('.');
    // A year such as 0001 is a placeholder, and is easier to recognise as it was sent.
    if (format === 'date-time' && isDateTime(text) && !text.startsWith('0'))
      return clock.format(wholeSecondOf(text));
    return text;
  }

  function dayOf(timestamp: unknown): string | undefined {
    if (typeof timestamp !== 'string' || !isDateTime(timestamp) || isPlaceholderTime(timestamp))
      return undefined;
    const parts = clock.formatToParts(wholeSecondOf(timestamp));
    return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)?.value).join('-');
  }

  function write(value: unknown, outline: Outline | undefined): string {
    if (isBlank(value)) return EMPTY;
    const word = lookUp(outline?.words, String(value));
    if (word) return word;
    if (typeof value === 'boolean') return value ? 'ja' : 'nein';
    if (typeof value === 'string') return writeText(value, outline?.format);
    if (outline?.meaning === 'age' && typeof value === 'number') return givenAge(value);
    if (outline?.width && /^\d+$/.test(String(value))) return String(value).padStart(outline.width, '0');
    return outline?.type === 'number' ? String(value).replace('.', ',') : String(value);
  }

  return Object.assign(write, { dayOf });
}
