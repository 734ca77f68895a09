import { describe, expect, it } from 'vitest';
import { codePoints, isDate, isDateTime } from './formats.js';
import { compareInstants } from './instant.js';

describe('formats', () => {
  it('knows exactly the days of the calendar, over a whole cycle of leap years', () => {
    const two = (number) => String(number).padStart(2, '0');
    const wrong = [];
    for (let year = 1800; year <= 2200; year++) {
      for (let month = 0; month <= 13; month++) {
        for (const day of [0, 1, 9, 10, 19, 20, 28, 29, 30, 31, 32]) {
          const text = `${year}-${two(month)}-${two(day)}`;
          const exists = new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text);
          if (isDate(text) !== exists || isDateTime(`${text}T12:00:00Z`) !== exists) wrong.push(text);
        }
      }
    }
    expect(wrong).toEqual([]);
  });

  it.each([
    ['2026-03-04t08:15:00z', true],
    ['2026-03-04T08:15:59.999999999999999Z', true],
    ['2026-03-04T08:15:00-00:00', true],
    ['2016-12-31T23:59:60Z', true],
    ['2017-01-01T00:59:60.5+01:00', true],
    ['2016-12-31T23:59:60+01:00', false],
    ['2016-12-30T23:59:60Z', false],
    ['2016-12-31T23:59:61Z', false],
    ['2026-03-04T08:60:00Z', false],
    ['2026-03-04T08:15:00.Z', false],
    ['2026-03-04T08:15:00+01:60', false],
    ['2026-03-04T08:15:00+01:00[Europe/Berlin]', false],
    ['2026-03-04T08:15:00Z\n', false],
  ])('%j is a timestamp: %s', (text, verdict) => {
    expect(isDateTime(text)).toBe(verdict);
  });

  it('counts code points, and half a pair as one', () => {
    expect(['', 'ä', '🚑🚑', '\ud83dx'].map(codePoints)).toEqual([0, 1, 2, 2]);
  });

  it('orders timestamps as instants, beyond milliseconds and through a leap second', () => {
    const ordered = [
      '2017-01-01T00:59:59+01:00',
      '2016-12-31T23:59:59.0000001Z',
      '2016-12-31T23:59:59.9Z',
      '2016-12-31T23:59:60Z',
      '2016-12-31T19:00:00-05:00',
    ];
    expect(ordered.toReversed().sort(compareInstants)).toEqual(ordered);
    expect(compareInstants('2026-03-04T09:15:00.50+01:00', '2026-03-04t08:15:00.5z')).toBe(0);
  });
});
