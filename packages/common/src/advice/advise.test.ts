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
    [`${ADDRESS}/street`, 'Deichstr.', 'spelling'],
    ['/patients/0/address/street', 'Kieler Str', 'spelling'],
    [`${INSURANCE}/healthInsuranceCompanyNumber`, '109900018', 'check-digit'],
    [`${INSURANCE}/insuranceNumber`, 'R123456787', 'check-digit'],
    [`${INSURANCE}/insuranceNumber`, undefined, 'incomplete'],
    ['/patients/0/dateOfBirth', '2026-08-20', 'inconsistent'],
    ['/patients/0/age', 28, 'inconsistent'],
    ['/missionLocation/coordinate', swapped, 'inconsistent'],
  ])('warns of %s', (path, value, code) => {
    expect(adviceOn(Incident, withValue(incident(1), path, value))).toEqual([`${code} ${path}`]);
  });

  it.each([
    ['/issue', '🚑'.repeat(2000)],
    [`${ADDRESS}/street`, 'Straße des Friedens'],
    [`${ADDRESS}/street`, 'St.-Annen-Strasse'],
    [`${INSURANCE}/insuranceNumber`, '44-1290-PKV'],
    ['/patients/0', { name: 'Rövekamp', dateOfBirth: '2026-08-19', age: 0 }],
    ['/missionLocation', { coordinate: swapped, address: { street: 'Jidka Xeebta', country: 'SO' } }],
  ])('lets a correct %s pass', (path, value) => {
    expect(adviceOn(Incident, withValue(incident(1), path, value))).toEqual([]);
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
  ])("includes an app's own rule (%#)", (kind, message, path, value, warning) => {
    expect(adviceOn(kind, withValue(message, path, value))).toEqual([warning]);
  });
});
