import { Address, Location, personName, shouldDisplay, ValidationError } from '@ucri2/common';
import { Acknowledgement, app, Incident } from '@ucri2/incident-transfer-with-patient';
import { Incident as Transfer } from '@ucri2/patient-transfer';
import { Incident as Transport } from '@ucri2/patient-transport';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { acknowledgement, incident } from '#tools/fixtures/samples.js';
import { APPS } from '#tools/testing/messages.js';
import { brief, frozen, thrownBy } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';

// The query makes the module load once more, as an app with another pin of common would.
const { ValidationError: OtherCopy } = await import('../issue/validation-error.js?copy');

const now = new Date('2026-08-19T17:42:09+02:00');
const least = { missionLocation: { coordinate: { lat: 53.5, lon: 8.1 } }, patients: [{ name: 'Rövekamp' }] };

describe('validate', () => {
  it('gives every fault with its path and what is wanted', () => {
    const faulty = {
      sharedIncidentId: '1',
      missionLocation: { floor: 3 },
      patients: [],
      flashinglight: true,
    };
    expect(Incident.validate(faulty).issues.map(({ path, message }) => `${path} ${message}`)).toEqual([
      '/sharedIncidentId must be a UUID (8-4-4-4-12 hex digits)',
      '/missionLocation/floor must be text',
      '/missionLocation needs a coordinate or an address',
      '/patients needs at least one entry',
      '/flashinglight is an unknown field; did you mean flashingLights?',
      '/sentByDispatcherAt is required',
    ]);
  });

  it('says why a surprising field is required', () => {
    const transfer = withValue(EXAMPLES.patient_transfer.incident, '/patient/phone', undefined);
    const transport = withValue(EXAMPLES.patient_transport.incident, '/arrivalTime', undefined);
    expect(Transfer.validate(transfer).issues[0].message).toContain('calls the patient back');
    expect(Transport.validate(transport).issues[0].message).toContain('the prose says either');
  });

  it.each([
    ['an undefined key', { street: 'Reiherdamm', city: undefined, stray: undefined }, true],
    ['no prototype', Object.assign(Object.create(null), { street: 'Reiherdamm' }), true],
    ['an inherited field', Object.create({ street: 'Reiherdamm' }), false],
    ['a list', Object.assign([], { street: 'Reiherdamm' }), false],
    ['a Date', Object.assign(new Date(), { street: 'Reiherdamm' }), false],
  ])('judges a value with %s as JSON.stringify would send it', (_, value, verdict) => {
    expect([Address.is(value), Address.validate(value).ok]).toEqual([verdict, verdict]);
  });

  it('gets through an OID on which the pattern of the standard would never end', () => {
    const status = EXAMPLES.transport_layer_messages.message_delivery_status;
    const result = MessageDeliveryStatus.validate({ ...status, destination: `${'1'.repeat(100_000)}x` });
    expect(brief(result.issues)).toEqual(['wrong-format /destination']);
  });
});

describe('build', () => {
  it('fills in the time and a new id, writes a Date as UTC and drops an empty optional list', () => {
    const input = frozen({ ...least, startTimestamp: now, informers: [], issue: undefined });
    const [first, second] = [Incident.build(input, { now }), Incident.build(input, { now })];
    expect(first).toStrictEqual({
      ...least,
      sharedIncidentId: expect.stringMatching(/^[0-9a-f-]{14}4[0-9a-f-]{4}[89ab][0-9a-f-]{16}$/),
      sentByDispatcherAt: '2026-08-19T15:42:09.000Z',
      startTimestamp: '2026-08-19T15:42:09.000Z',
    });
    expect(second.sharedIncidentId).not.toBe(first.sharedIncidentId);
  });

  it('keeps a given id and time', () => {
    expect(Incident.build(incident(1), { now })).toEqual(incident(1));
  });

  it.each([
    [Acknowledgement, { status: 'accepted' }, 'missing-field /sharedIncidentId'],
    [Incident, withValue(least, '/patients/0/dateOfBirth', now), 'wrong-type /patients/0/dateOfBirth'],
    [Incident, { ...least, startTimestamp: new Date(Number.NaN) }, 'wrong-type /startTimestamp'],
    [Incident, { ...least, startTimestamp: '2026-08-19T17:42:09' }, 'wrong-format /startTimestamp'],
    [Incident, { ...least, patients: [] }, 'wrong-length /patients'],
    [Location, {}, 'missing-field'],
  ])('throws rather than guess (%#)', (kind, input, issue) => {
    const error = thrownBy(() => kind.build(input));
    expect(error).toBeInstanceOf(ValidationError);
    expect(brief(error.issues)).toEqual([issue]);
  });

  it('throws an error that another copy of common recognises', () => {
    expect(OtherCopy).not.toBe(ValidationError);
    expect(thrownBy(() => Location.build({})) instanceof OtherCopy).toBe(true);
    expect(new Error('other') instanceof OtherCopy).toBe(false);
  });
});

describe('app', () => {
  const payload = Acknowledgement.toPayload(acknowledgement(1));

  it('reads what toPayload has written, and toPayload writes nothing invalid', () => {
    expect(app.read(payload).value).toEqual({ schemaId: 'acknowledgement', message: acknowledgement(1) });
    expect(() => Acknowledgement.toPayload({})).toThrow(ValidationError);
  });

  it.each([
    ['appId', 'incident_transfer', 'unknown-app'],
    ['appVersion', '0.1', 'unknown-app'],
    ['schemaId', 'constructor', 'unknown-message'],
    ['contentType', 'application/jose', 'unsupported-content-type'],
    ['data', undefined, 'missing-field'],
  ])('refuses a payload with the %s %s', (key, value, code) => {
    expect(brief(app.read({ ...payload, [key]: value }).issues)).toEqual([`${code} /${key}`]);
  });

  it('lists for a role the messages that it does not receive', () => {
    expect(app.registryEntry()).toStrictEqual({ appId: app.id, appVersion: '1.0' });
    expect(app.registryEntry('sender').unsupportedMessages).toEqual(['incident']);
    expect(app.registryEntry('receiver').unsupportedMessages).toEqual(['acknowledgement', 'completion']);
  });

  it.each(['notification_text/1.0', 'resource_request/1.0'])('%s takes no role', (id) => {
    expect(() => APPS.find((each) => each.id === id).module.app.registryEntry('sender')).toThrow(TypeError);
  });
});

describe("the helpers for the standard's misleading names", () => {
  it('put the given name into surname', () => {
    expect(personName({ family: 'Tjarks', given: 'Gesa' })).toEqual({ name: 'Tjarks', surname: 'Gesa' });
    expect(personName({ family: 'Tjarks' })).toStrictEqual({ name: 'Tjarks' });
  });

  it('hide a notification only for silent: false', () => {
    expect([true, undefined, false].map((silent) => shouldDisplay({ message: '', silent }))).toEqual([
      true,
      true,
      false,
    ]);
  });
});
