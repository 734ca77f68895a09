import { expect, it } from 'vitest';
import { describe } from './describe.js';

// It is already 1 March in Germany.
const SENT_AT = '2027-02-28T23:30:00Z';

function agesIn(appId, members, options) {
  const message = { sentByDispatcherAt: SENT_AT, ...members };
  const { sections } = describe({ appId, appVersion: '1.0', schemaId: 'incident', message }, options);
  return sections.flatMap(({ rows }) => rows).flatMap(({ label, text }) => (label === 'Alter' ? text : []));
}

const agesOf = (patient, members, options) => agesIn('patient_transport', { patient, ...members }, options);

it.each([
  ['1951-03-01', undefined, '76 Jahre'],
  ['1951-03-02', undefined, '75 Jahre'],
  ['2000-02-29', undefined, '27 Jahre'],
  ['2025-03-01', undefined, '2 Jahre'],
  ['2025-03-02', undefined, '23 Monate'],
  ['2027-02-01', undefined, '1 Monat'],
  ['2027-02-02', undefined, '27 Tage'],
  ['2027-03-01', undefined, '0 Tage'],
  ['2026-11-20', 0, '3 Monate'],
  ['2025-11-20', 1, '15 Monate'],
  ['2026-11-20', 40, '40 Jahre, laut Geburtsdatum 3 Monate'],
  ['1951-03-01', 75, '75 Jahre'],
  ['1951-03-01', 40, '40 Jahre, laut Geburtsdatum 76 Jahre'],
  [undefined, 0, 'unter 1 Jahr'],
  [undefined, 1, '1 Jahr'],
  [undefined, 'alt', 'alt'],
])('born on %s, with the age %s, a patient is %s', (dateOfBirth, age, text) => {
  expect(agesOf({ name: 'Oldekop', dateOfBirth, age })).toEqual([text]);
});

it("counts to the day of sending in the sheet's zone", () => {
  expect(agesOf({ dateOfBirth: '1951-03-01' }, {}, { timeZone: 'UTC' })).toEqual(['75 Jahre']);
});

it("gives the age of the police's people too", () => {
  expect(agesIn('incident_transfer_police', { victimPersons: [{ dateOfBirth: '2011-05-05' }] })).toEqual([
    '15 Jahre',
  ]);
});

it.each([
  ['2027-03-02', SENT_AT],
  ['1899-12-30', SENT_AT],
  ['27.10.1951', SENT_AT],
  ['1951-10-27', '1970-01-01T00:00:00Z'],
  ['1951-10-27', 'gestern'],
  ['1951-10-27', undefined],
])('counts no age from %s to %s', (dateOfBirth, sentByDispatcherAt) => {
  expect(agesOf({ dateOfBirth }, { sentByDispatcherAt })).toEqual([]);
});
