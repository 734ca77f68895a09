import { Incident as Police } from '@ucri2/incident-transfer-police';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import * as transport from '@ucri2/patient-transport';
import { ResourceRequest } from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { incident } from '#tools/fixtures/samples.js';
import { MESSAGES } from '#tools/testing/messages.js';
import { brief } from '#tools/testing/results.js';
import { withValue } from '#tools/testing/values.js';

const INSURANCE = '/patients/0/healthInsuranceInformation';
const ADDRESS = '/missionLocation/address';
const booking = EXAMPLES.patient_transport;
const request = EXAMPLES.resource_request.resource_request;
const swapped = { lat: 8.11, lon: 53.52 };

function adviceOn(kind, message) {
  expect(kind.is(message)).toBe(true);
  expect(kind.read(JSON.stringify(message))).toEqual(kind.validate(message));
  return brief(kind.validate(message).warnings);
}

describe('advice', () => {
  it.each(MESSAGES)('has nothing to say of an ordinary $id', ({ kind }) => {
    expect(adviceOn(kind, EXAMPLES[kind.appId][kind.schemaId])).toEqual([]);
  });

  it.each([
    ['/issue', 'x'.repeat(2001), 'long-text'],
    ['/classifications/1', 'x'.repeat(2001), 'long-text'],
    [`${ADDRESS}/houseNumber`, '14 b', 'spelling'],
    [`${ADDRESS}/street`, '#BEZUG!', 'damaged-text'],
    ['/patients/0/name', '#NV', 'damaged-text'],
    ['/patients/0/phone', '#NAME?', 'damaged-text'],
    ['/patients/0/phone', '4,91714E+11', 'damaged-text'],
    [`${ADDRESS}/street`, 'Deichstr.', 'spelling'],
    ['/patients/0/address/street', 'Kieler Str', 'spelling'],
    [`${INSURANCE}/healthInsuranceCompanyNumber`, '109900018', 'check-digit'],
    [`${INSURANCE}/insuranceNumber`, 'R123456787', 'check-digit'],
    [`${INSURANCE}/insuranceNumber`, undefined, 'incomplete'],
    ['/patients/0/dateOfBirth', '2026-08-20', 'inconsistent'],
    ['/patients/0/age', 28, 'inconsistent'],
    ['/missionLocation/coordinate', swapped, 'inconsistent'],
    ['/missionLocation/coordinate', { lat: 0, lon: 8.11 }, 'placeholder'],
    ['/missionLocation/coordinate', { lat: 53.52, lon: 0 }, 'placeholder'],
    ['/missionLocation/coordinate', { lat: 5.352, lon: 8.11 }, 'inconsistent'],
    ['/patients/0/age', 131, 'inconsistent'],
    ['/patients/0/address/postalCode', '2638', 'inconsistent'],
    [`${ADDRESS}/postalCode`, '00000', 'inconsistent'],
    ['/startTimestamp', '2026-08-19T18:12:10+02:00', 'inconsistent'],
    ['/protocolRemarks/1/timestamp', '2026-08-19T17:41:48Z', 'inconsistent'],
    ['/missionLocation', { address: { street: 'Reiherdamm', city: ' ' } }, 'incomplete'],
    ['/missionLocation', { address: { street: 'A 7' } }, 'incomplete'],
    ['/missionLocation', { address: { street: 'A 7 Richtung Hamburg' } }, 'incomplete'],
    ['/missionLocation', { address: { street: 'Ahornweg' }, object: { name: 'Parkplatz' } }, 'incomplete'],
    [`${INSURANCE}/healthInsuranceCompanyNumber`, '000000000', 'placeholder'],
    ['/internalId', '00000000-0000-0000-0000-000000000000', 'placeholder'],
  ])('warns of %s', (path, value, code) => {
    expect(adviceOn(Incident, withValue(incident(1), path, value))).toEqual([`${code} ${path}`]);
  });

  it.each([
    ['/issue', '🚑'.repeat(2000)],
    ['/issue', ''],
    ['/issue', '#2 RTW+NEF!'],
    ['/startTimestamp', '2026-08-19T18:12:09+02:00'],
    ['/patients/0/address', { street: 'Strandvej', postalCode: '6720', country: 'DK' }],
    ['/patients/0/address', { street: 'Strandvej', postalCode: '6720' }],
    ['/patients/0/address', { street: 'Reiherdamm' }],
    ['/missionLocation', { address: { street: 'Reiherdamm', postalCode: '26382' } }],
    ['/missionLocation', { coordinate: { lat: 53.5, lon: 8.1 }, address: { street: 'Reiherdamm' } }],
    [`${ADDRESS}/street`, 'Straße des Friedens'],
    [`${ADDRESS}/street`, 'St.-Annen-Strasse'],
    [`${INSURANCE}/insuranceNumber`, '44-1290-PKV'],
    ['/patients/0', { name: 'Rövekamp', dateOfBirth: '2026-08-19', age: 0 }],
    ['/missionLocation', { coordinate: swapped, address: { street: 'Jidka Xeebta', country: 'SO' } }],
  ])('lets a correct %s pass', (path, value) => {
    expect(adviceOn(Incident, withValue(incident(1), path, value))).toEqual([]);
  });

  it.each([
    [undefined, 53.52, 0.811],
    [undefined, 53.52, 81.1],
    [undefined, 53.52, -8.11],
    [undefined, 0.934, 0.1415],
    ['NL', 6.02, 50.77],
    ['CH', 7.59, 46.95],
    ['PL', 5.115, 15.01],
    ['AT', 0.825, 0.199],
  ])('knows that a place in the country %s is not at %d, %d', (country, lat, lon) => {
    const place = { coordinate: { lat, lon }, address: { street: 'Grenzweg', ...(country && { country }) } };
    expect(adviceOn(Incident, withValue(incident(1), '/missionLocation', place))).toEqual([
      'inconsistent /missionLocation/coordinate',
    ]);
  });

  it('takes a place with only an unset coordinate for one that nobody finds', () => {
    const message = withValue(incident(1), '/missionLocation', { coordinate: { lat: 0, lon: 0 } });
    expect(adviceOn(Incident, message)).toEqual([
      'incomplete /missionLocation',
      'placeholder /missionLocation/coordinate',
    ]);
  });

  it("sees a later time although the message's own is written with a small t", () => {
    const times = {
      sentByDispatcherAt: '2026-08-19t17:42:09+02:00',
      startTimestamp: '2026-08-19T19:00:00+02:00',
    };
    expect(adviceOn(Incident, { ...incident(1), ...times })).toEqual(['inconsistent /startTimestamp']);
  });

  it('lets a planned transport begin in the future', () => {
    expect(
      adviceOn(transport.Incident, { ...booking.incident, startTimestamp: booking.incident.pickupTime }),
    ).toEqual([]);
  });

  it('reaches onWarning from build, which still builds', () => {
    const warnings = [];
    const input = withValue(incident(1), '/missionLocation/coordinate', swapped);
    expect(
      Incident.build({ ...input, informers: [] }, { onWarning: (warning) => warnings.push(warning) })
        .missionLocation,
    ).toEqual(input.missionLocation);
    expect(brief(warnings)).toEqual(['inconsistent /missionLocation/coordinate']);
  });

  const twice = [...request.requestedResources, ...request.requestedResources];
  it.each([
    // Later as text, and earlier as an instant.
    [
      transport.Incident,
      booking.incident,
      '/arrivalTime',
      '2026-05-13T08:00:00+03:00',
      'inconsistent /arrivalTime',
    ],
    [
      transport.Acknowledgement,
      booking.acknowledgement,
      '/status',
      'rejected',
      'inconsistent /plannedPickupTime',
    ],
    [
      transport.Acknowledgement,
      booking.acknowledgement,
      '/alternativeProposal',
      'Later',
      'inconsistent /alternativeProposal',
    ],
    [ResourceRequest, request, '/requestedResources', undefined, 'incomplete /requestedResources'],
    [
      ResourceRequest,
      request,
      '/requestedResources',
      twice,
      'duplicate-id /requestedResources/1/resourceRequestId',
    ],
    [
      Police,
      EXAMPLES.incident_transfer_police.incident,
      '/victimPersons/0/dateOfBirth',
      '2051-10-27',
      'inconsistent /victimPersons/0/dateOfBirth',
    ],
    ...[
      ['timestamp', '2026-05-12T16:01:48Z'],
      ['numberOfPassengers', -1],
      ['directionOfTravel', 510],
      ['vehiclePosition', swapped],
      ['positionN2', swapped],
      ['positionN1', { lat: 5.352, lon: 8.11 }],
    ].map(([name, value]) => [
      Police,
      EXAMPLES.incident_transfer_police.incident,
      `/eCallData/${name}`,
      value,
      `inconsistent /eCallData/${name}`,
    ]),
  ])("includes an app's own rule (%#)", (kind, message, path, value, warning) => {
    expect(adviceOn(kind, withValue(message, path, value))).toEqual([warning]);
  });
});
