import { Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { respellDate, respellTimestamp } from './respell-time.js';

const outcomeOf = (respelt) => respelt?.message ?? respelt;
const ZONED = 'the day depends on the time zone';

it.each([
  ['Oct 27, 1951 12:00:00 AM', '1951-10-27'],
  ['10/27/1951 12:00:00 AM', '1951-10-27'],
  ['27 Oct 1951, 12:00\u00a0a.m.', '1951-10-27'],
  ['27.10.1951 00:00 Uhr', '1951-10-27'],
  ['Oct 27, 1951, 11:00:00 PM', ZONED],
  ['Oct 27, 1951, 0:00:00 PM', ZONED],
  ['/Date(-573786000000+0100)/', '1951-10-27'],
  ['/Date(-573782400000)/', '1951-10-27'],
  ['/Date(-573769800000-0330)/', '1951-10-27'],
  ['/Date(-573786000000+0200)/', ZONED],
  ['/Date(-573786000000)/', ZONED],
])('the date %s gives %s', (text, outcome) => {
  expect(outcomeOf(respellDate(text))).toBe(outcome);
});

it.each([
  ['5/19/2026 4:03:20 PM +02:00', '2026-05-19T16:03:20+02:00'],
  ['May 19, 2026, 12:03:20\u202fAM UTC', '2026-05-19T00:03:20Z'],
  ['May 19, 2026, 12:03:20 PM GMT+02:00', '2026-05-19T12:03:20+02:00'],
  ['May 19, 2026, 16:03:20 AM UTC', 'there is no such time'],
  ['May 19, 2026, 4:03:20 PM', 'the time zone is unknown'],
  ['2026-05-19 4:03 PM', 'the time zone is unknown'],
  ['2026-05-19 16:03 Uhr', 'the time zone is unknown'],
])('the timestamp %s gives %s', (text, outcome) => {
  expect(outcomeOf(respellTimestamp(text))).toBe(outcome);
});

it.each([
  ['2026-05-12T14:03Z', 'the seconds are missing'],
  ['2026-05-12T16:03+02:00[Europe/Berlin]', 'the seconds are missing'],
  ['2026-05-12 14:03:00Z', 'a T must stand between the day and the time'],
  ['2026-05-12T16:03:00.250+0200', 'the offset must have the form +hh:mm'],
  ['2026-05-12T14:03:00', 'the zone is missing'],
])('validate says of %s that %s', (startTimestamp, cause) => {
  const { issues } = Incident.validate({ ...EXAMPLES.incident_transfer.incident, startTimestamp });
  expect(issues).toMatchObject([{ path: '/startTimestamp', message: expect.stringContaining(`: ${cause}`) }]);
});
