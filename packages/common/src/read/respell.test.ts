import { Completion, Incident } from '@ucri2/incident-transfer-with-patient';
import { Acknowledgement as OpenReply } from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { incident } from '#tools/fixtures/samples.js';
import { brief } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';

const base = incident(1);
const SENT = '/sentByDispatcherAt';
const BORN = '/patients/0/dateOfBirth';
const ADDRESS = '/missionLocation/address';
const ID = 'c2d94e07-6b1a-4f35-8c7d-e05a3b9f1264';

describe('read', () => {
  it.each([
    ['2026-08-19T15:42:09', '2026-08-19T15:42:09Z'],
    [' 2026-08-19 15:42 ', '2026-08-19T15:42:00Z'],
  ])('says that it takes %j for UTC', (given, meant) => {
    const read = Incident.read(withValue(base, SENT, given));
    expect(read.value.sentByDispatcherAt).toBe(meant);
    expect(brief(read.warnings)).toEqual([`repaired ${SENT}`, `assumed-utc ${SENT}`]);
  });

  it.each([
    ...['00.00.0000', '0000-00-00', '00000000', [0, 0, 0]].map((zeros) => [BORN, zeros]),
    ['/startTimestamp', '0000-00-00 00:00:00'],
    ...['unbekannt', ' Unknown ', 'U', 'UNK', 'k. A.', '""'].map((word) => ['/patients/0/gender', word]),
    [BORN, 'nicht bekannt'],
    ['/patients/0/age', '?'],
    ['/patients/0/infectionStatus', 'unbekannt'],
    ['/patients/0/address', 'unbekannt'],
    ['/patients/0/initialAssessment/rmi', '---'],
    [`${ADDRESS}/postalCode`, '#NV'],
    ['/missionLocation/coordinate', { lat: '#N/A', lon: 'NULL' }],
    ['/classifications', ''],
    ['/informers', { name: null }],
  ])('removes %s when it is %j', (path, given) => {
    const read = Incident.read(withValue(base, path, given));
    expect(read.value).toEqual(withValue(base, path, undefined));
    expect(brief(read.warnings)).toEqual([`removed ${path}`]);
  });

  it('unpacks a message that was encoded twice, and checks the inner text as strictly', () => {
    const twice = JSON.stringify(JSON.stringify(base));
    for (const input of [twice, Buffer.from(twice)]) {
      expect(Incident.read(input)).toMatchObject({ value: base, warnings: [{ code: 'repaired', path: '' }] });
    }
    expect(brief(Incident.read(JSON.stringify('{"issue":"a","issue":"b"}')).issues)).toEqual([
      'duplicate-key /issue',
    ]);
    expect(brief(Incident.read(JSON.stringify(twice)).issues)).toEqual(['wrong-type']);
  });

  it('leaves these repairs to read', () => {
    const lone = { ...base, patients: base.patients[0] };
    expect(brief(Incident.validate(lone).issues)).toEqual(['wrong-type /patients']);
    expect(() => Incident.build(lone)).toThrow('must be a list');
  });

  it.each([
    [SENT, '2026-08-19 17:42:09.1234567 +02:00', '2026-08-19T17:42:09.1234567+02:00'],
    [SENT, '2026-08-19T17:42:09,5+02', '2026-08-19T17:42:09.5+02:00'],
    [SENT, '20260819T174209+0200', '2026-08-19T17:42:09+02:00'],
    [SENT, '2026-08-19T15:42:09Z[UTC]', '2026-08-19T15:42:09Z'],
    [SENT, '2026-08-19 15:42:09 UTC', '2026-08-19T15:42:09Z'],
    [SENT, '19.08.2026 17:42:09 +02:00', '2026-08-19T17:42:09+02:00'],
    [SENT, '/Date(1787154129000+0200)/', '2026-08-19T15:42:09.000Z'],
    [BORN, '19440217', '1944-02-17'],
    [SENT, 'Wed, 19 Aug 2026 15:42:09 GMT', '2026-08-19T15:42:09Z'],
    [BORN, '17. März 1944', '1944-03-17'],
    [BORN, '17-FEB-1944', '1944-02-17'],
    [BORN, 'July 1, 1944', '1944-07-01'],
    [BORN, '17.2.1944', '1944-02-17'],
    [BORN, '2/17/1944', '1944-02-17'],
    [BORN, '02/02/1944', '1944-02-02'],
    [BORN, '1944-02-17T00:00:00.000+01:00', '1944-02-17'],
    [BORN, '1944-02-17+01:00', '1944-02-17'],
    ['/sharedIncidentId', `urn:uuid:${ID}`, ID],
    ['/sharedIncidentId', ID.replaceAll('-', ''), ID],
    ['/sharedIncidentId', ` (${ID}) `, ID],
    [BORN, [1944, 2, 17], '1944-02-17'],
    ['/patients/0/gender', 'Männlich', 'Male'],
    ['/patients/0/gender', 'ma\u0308nnlich', 'Male'],
    ['/patients/0/gender', 'W', 'Female'],
    ['/patients/0/gender', 'divers', 'Diverse'],
    ['/classifications', 'RD2, HERZ', ['RD2, HERZ']],
    ['/informers', { name: 'Tjarks' }, [{ name: 'Tjarks' }]],
    ['/flashingLights', 'True', true],
    ['/flashingLights', 0, false],
    ...['Y', 'ja', 'J', 'WAHR'].map((word) => ['/flashingLights', word, true]),
    ...['N', 'Nein', 'no', 'FALSCH'].map((word) => ['/flashingLights', word, false]),
    [SENT, '20260819174209+0200', '2026-08-19T17:42:09+02:00'],
    [SENT, '202608191742+0200', '2026-08-19T17:42:00+02:00'],
    [BORN, '194402170000', '1944-02-17'],
    ['/classifications', 'unbekannt', ['unbekannt']],
    ['/patients/0/age', '82', 82],
    ['/patients/0/gender', 'FEMALE', 'Female'],
    ['/patients/0/initialAssessment/pzc', 32821, '032821'],
    ['/missionLocation/coordinate/lat', '53,523', 53.523],
    ['/missionLocation/floor', -1, '-1'],
    ['/classifications/0', 12, '12'],
    [`${ADDRESS}/country`, ' dk', 'DK'],
    [`${ADDRESS}/postalCode`, 26382, '26382'],
  ])('repairs %s from %j to %j', (path, given, meant) => {
    const read = Incident.read(withValue(base, path, given));
    expect(read.value).toEqual(withValue(base, path, meant));
    expect(brief(read.warnings)).toEqual([`repaired ${path}`]);
  });

  it.each([
    [SENT, '2026-08-19', 'the time of day is missing'],
    [SENT, '19.08.2026 17:42', 'the time zone is unknown'],
    [SENT, '2026-08-19T17:42:09[Europe/Berlin]', 'the time zone is unknown'],
    [SENT, '2026-08-19 17:42:09 CEST', 'RFC 3339'],
    [SENT, '2026-08-19T24:00:00', 'no such time'],
    [SENT, 1787154129, 'leaves the unit open'],
    [SENT, '20260819174209', 'the time zone is unknown'],
    [SENT, 'unbekannt', 'RFC 3339'],
    ['/patients/0/gender', 'O', 'Male, Female, Diverse'],
    [BORN, '1943-02-29', 'no such day'],
    [BORN, '03-02-1944', 'either way round'],
    [BORN, '17 Juin 1944', 'YYYY-MM-DD'],
    [SENT, 'Aug 19, 2026 5:42:09', 'the time zone is unknown'],
    [BORN, '17.02.44', 'the century is unknown'],
    [BORN, '1944-02-16T23:00:00Z', 'depends on the time zone'],
    [BORN, '/Date(-816483600000)/', 'depends on the time zone'],
    ['/flashingLights', 'vielleicht', 'true or false'],
    ['/flashingLights', 2, 'true or false'],
    ['/patients/0/gender', 'X', 'Male, Female, Diverse'],
    ['/patients/0/gender', 'constructor', 'Male, Female, Diverse'],
    [BORN, [17, 2, 1944], 'YYYY-MM-DD'],
    [BORN, [1944, 0, 17], 'no such day'],
    [BORN, [1944, 2, 17, 23], 'YYYY-MM-DD'],
    ...[
      '19440000',
      '19440200',
      '00.00.1944',
      '00.02.1944',
      '1944-00-00',
      '1944-02',
      '1944',
      [1944, 0, 0],
    ].map((given) => [BORN, given, 'give the age']),
    [SENT, '0000-00-00 00:00:00', 'no such day'],
    ['/patients', 'Oldekop', 'must be a list'],
    ['/patients', {}, 'must be a list'],
    ['/classifications', true, 'must be a list'],
    ['/patients/0/age', '1.000', 'decimals or thousands'],
    ['/patients/0/phone', 1713920064, 'leading zero'],
    ['/patients/0/name', null, 'required'],
    ['/missionLocation/room', 2.1, 'precision'],
    ['/internalId', 2 ** 60, 'precision'],
    ['/informers/0', null, 'an object'],
    [`${ADDRESS}/country`, 'ß', 'two-letter'],
    ['/priority', null, 'unknown field'],
  ])('refuses %s of %j: %s', (path, given, cause) => {
    expect(Incident.read(withValue(base, path, given)).issues).toMatchObject([
      { path, message: expect.stringContaining(cause) },
    ]);
  });

  it.each([
    ['/issue', null],
    ['/protocolRemarks', []],
    ['/startTimestamp', ' '],
    [`${ADDRESS}/postalCode`, ''],
    ['/missionLocation/coordinate', { lat: null, Lon: null }],
    ['/patients/0/initialAssessment', {}],
  ])('removes the optional %s of %j', (path, given) => {
    const read = Incident.read(withValue(base, path, given));
    expect(read.value).toEqual(withValue(base, path, undefined));
    expect(brief(read.warnings)).toEqual([`removed ${path}`]);
  });

  it('changes no free text while it repairs something else', () => {
    const issue = '  null\r\n19.08.2026 ';
    expect(Incident.read({ ...base, issue, flashingLights: 'true' }).value).toEqual({ ...base, issue });
  });

  it("turns the right spelling of a completion's status into the standard's", () => {
    const completion = {
      sharedIncidentId: ID,
      completedAt: base.sentByDispatcherAt,
      status: 'Completed_Successfully',
    };
    expect(Completion.read(completion).value.status).toBe('completed_sucessfully');
  });

  it.each([
    [{ Issue: 'other' }, '/issue'],
    [{ additionalInfo: 'other' }, '/additionalInformation'],
    [{ ISSUE: null }, '/issue'],
  ])('refuses %j beside the key that it would repair to', (extra, path) => {
    expect(brief(Incident.read({ ...base, ...extra }).issues)).toEqual([`duplicate-key ${path}`]);
  });

  it('refuses __proto__ in a closed object, and keeps it as data in an open one', () => {
    const withProto = (value) => `{"__proto__":{"admin":true},${JSON.stringify(value).slice(1)}`;
    expect(brief(Incident.read(withProto(base)).issues)).toEqual(['unknown-field /__proto__']);
    const reply = {
      resourceRequestId: '1',
      acknowledgementStatus: 'ACCEPTED',
      acknowledgedAt: base.startTimestamp,
    };
    const { value } = OpenReply.read(withProto(reply));
    expect(Object.keys(value)).toContain('__proto__');
    expect(value.admin).toBeUndefined();
  });
});
