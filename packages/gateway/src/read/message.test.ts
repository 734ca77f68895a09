import { findApp } from '@ucri2/apps';
import { APPS } from '@ucri2/apps/internal';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { readFields, readMessage } from './message.js';

const KINDS = APPS.filter(({ app }) => app.id !== 'transport_layer_messages').flatMap(({ app, examples }) =>
  Object.values(app.messages).map((kind) => ({ ...kind, kind, example: examples[kind.schemaId] })),
);
const { incident: Transport } = findApp('patient_transport').messages;
const transport = EXAMPLES.patient_transport.incident;

function issuesOf(read) {
  try {
    read();
  } catch ({ issues }) {
    return issues.map(({ code, path }) => `${code} ${path}`);
  }
}

/** As .NET writes an object by default. */
function inPascalCase(value) {
  if (Array.isArray(value)) return value.map(inPascalCase);
  if (typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key[0].toUpperCase() + key.slice(1), inPascalCase(member)]),
  );
}

describe.each(KINDS)('$appId $appVersion $schemaId', ({ kind, example }) => {
  it('is read unchanged, also in the spelling of .NET', () => {
    expect(readMessage(kind, example)).toEqual({ value: example, repairs: [] });
    expect(readMessage(kind, inPascalCase(example)).value).toEqual(example);
  });

  it('may have null for each member that is absent', () => {
    const names = Object.keys(kind['~standard'].jsonSchema.input({ target: 'draft-2020-12' }).properties);
    const nulls = Object.fromEntries(names.map((name) => [name, null]));
    expect(readMessage(kind, { ...nulls, ...example })).toEqual({ value: example, repairs: [] });
    expect(readFields(kind, nulls).value).toEqual({});
  });

  it('has an unknown member refused by name, even where the standard allows extensions', () => {
    expect(issuesOf(() => readMessage(kind, { ...example, remarkz: 'x' }))).toEqual([
      'unknown-field /remarkz',
    ]);
  });
});

it("repairs Jackson's spellings, and says so", () => {
  const patient = { ...transport.patient, dateOfBirth: [1957, 6, 9] };
  const given = { ...transport, patient, pickupTime: '2026-05-13T07:00+02:00[Europe/Berlin]' };
  const { value, repairs } = readMessage(Transport, given);
  expect(value).toMatchObject({
    patient: { dateOfBirth: '1957-06-09' },
    pickupTime: '2026-05-13T07:00:00+02:00',
  });
  expect(repairs.map(({ path }) => path).sort()).toEqual(['/patient/dateOfBirth', '/pickupTime']);
});

describe('a placeholder', () => {
  const [ZERO, YEAR_1] = ['00000000-0000-0000-0000-000000000000', '0001-01-01T00:00:00+00:00'];
  const { acknowledgement } = findApp('patient_transport').messages;

  it.each([YEAR_1, '0001-01-01T00:00:00', '1970-01-01T00:00:00Z'])(
    "is replaced in a message's own id and in its time of sending %s",
    (time) => {
      const given = { ...transport, sharedIncidentId: ZERO, sentByDispatcherAt: time };
      const { value, repairs } = readMessage(Transport, given);
      expect([value.sharedIncidentId, repairs]).toEqual([expect.stringMatching(/^.{14}4/), []]);
      expect(Date.now() - Date.parse(value.sentByDispatcherAt)).toBeLessThan(60_000);
      const fields = { SharedIncidentId: ZERO, acknowledgedByDispatcherAt: time, status: null };
      expect(readFields(acknowledgement, fields).value).toEqual({});
    },
  );

  it('is refused by name in every other member', () => {
    const given = {
      ...transport,
      pickupTime: YEAR_1,
      arrivalTime: '9999-12-31T23:59:59.9999999+00:00',
      pickupLocation: { coordinate: { lat: 0, lon: 0 } },
      patient: { name: 'Brammer', dateOfBirth: '0001-01-01' },
    };
    const paths = ['/arrivalTime', '/patient/dateOfBirth', '/pickupLocation/coordinate', '/pickupTime'];
    expect(issuesOf(() => readMessage(Transport, given)).sort()).toEqual(
      paths.map((path) => `placeholder ${path}`),
    );
    expect(issuesOf(() => readFields(acknowledgement, { plannedPickupTime: YEAR_1 }))).toEqual([
      'placeholder /plannedPickupTime',
    ]);
    const text = { sharedIncidentId: ZERO, notifications: [{ timestamp: YEAR_1, message: 'Von Norden' }] };
    expect(issuesOf(() => readMessage(findApp('notification_text').messages.notification, text))).toEqual([
      'placeholder /sharedIncidentId',
      'placeholder /notifications/0/timestamp',
    ]);
  });

  it('is not what someone may really have entered', () => {
    const patient = { name: 'Brammer', dateOfBirth: '1970-01-01', age: 0, infectionStatus: false };
    expect(readMessage(Transport, { ...transport, patient }).value.patient).toEqual(patient);
  });
});

it('finds a time without a zone behind more repairs than are listed', () => {
  const { incident } = findApp('incident_transfer').messages;
  const informers = Array(120).fill({ Name: 'Wendtland' });
  const read = (startTimestamp) => () =>
    readMessage(incident, { informers, missionLocation: transport.pickupLocation, startTimestamp });
  expect(issuesOf(read('2026-05-13T07:00:00'))).toEqual(['wrong-format /startTimestamp']);
  expect(issuesOf(read('2026-05-13T07:00:00Z'))).toBeUndefined();
});

it.each([undefined, null, ''])('fills in an id and a timestamp that are %j', (blank) => {
  const { value } = readMessage(Transport, {
    ...transport,
    sharedIncidentId: blank,
    sentByDispatcherAt: blank,
  });
  expect(Transport.is(value)).toBe(true);
  expect(value.sharedIncidentId).not.toBe(transport.sharedIncidentId);
  expect(value.sentByDispatcherAt).not.toBe(transport.sentByDispatcherAt);
});

it.each([
  ["Java's LocalDateTime", '2026-05-13T07:00:00', 'wrong-format'],
  ['the same as a list', [2026, 5, 13, 7, 0], 'wrong-type'],
  ['a number, which may be seconds or milliseconds', 1778648400, 'wrong-type'],
  ["Gson's default", 'May 13, 2026, 7:00:00 AM', 'wrong-format'],
])('signs no guess at a time: %s', (_, time, code) => {
  const { acknowledgement } = findApp('patient_transport').messages;
  expect(issuesOf(() => readMessage(Transport, { ...transport, pickupTime: time }))).toEqual([
    `${code} /pickupTime`,
  ]);
  expect(issuesOf(() => readFields(acknowledgement, { plannedPickupTime: time }))).toEqual([
    `${code} /plannedPickupTime`,
  ]);
});

it('names every fault at once', () => {
  const given = { ...transport, patient: null, pickupTime: true };
  expect(issuesOf(() => readMessage(Transport, given))).toEqual([
    'wrong-type /pickupTime',
    'missing-field /patient',
  ]);
});
