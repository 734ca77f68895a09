import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { brief } from '#tools/testing/results.js';
import * as current from './index.js';
import * as draft from './v0.1/index.js';

const { incident, acknowledgement } = EXAMPLES.patient_transport;
const address = { street: 'Amselstieg', houseNumber: '14b', postalCode: '29525', city: 'Uelzen' };
const coordinate = { lat: 52.9651, lon: 10.5672 };
const SAME = ['inconsistent /destinationLocation'];

describe.each([current, draft])('advice at $app.version', ({ Incident, Acknowledgement }) => {
  // The examples were sent at 14:03 UTC.
  it.each([
    ['2026-05-11T14:30:00Z', true],
    ['2026-05-12T14:03:00+02:00', true],
    ['2026-05-12T13:50:00Z', false],
    ['2026-05-12T16:03:00+02:00', false],
  ])('on a pickup at %s: %s', (time, isWarned) => {
    expect(brief(Incident.validate({ ...incident, pickupTime: time }).warnings)).toEqual(
      isWarned ? ['inconsistent /pickupTime'] : [],
    );
    expect(brief(Acknowledgement.validate({ ...acknowledgement, plannedPickupTime: time }).warnings)).toEqual(
      isWarned ? ['inconsistent /plannedPickupTime'] : [],
    );
  });

  it.each([
    [{ address }, { address }, SAME],
    [{ coordinate }, { coordinate }, SAME],
    [{ address, coordinate, floor: '2' }, { address, coordinate, floor: '2' }, SAME],
    [
      { address, floor: '2' },
      { address: { street: 'AMSELSTIEG', houseNumber: '14B', city: 'Uelzen' } },
      SAME,
    ],
    [{ address, coordinate }, { coordinate }, SAME],
    [
      { address, coordinate },
      { address: { ...address, street: 'Kranichallee' }, coordinate },
      ['inconsistent /destinationLocation/coordinate'],
    ],
    [{ address }, { address: { ...address, houseNumber: '14' } }, []],
    [{ address }, { address: { ...address, postalCode: '29221', city: 'Celle' } }, []],
    [{ coordinate }, { coordinate: { ...coordinate, lon: 10.57 } }, []],
    [
      { address, coordinate, object: { name: 'Station 3' } },
      { address, coordinate, object: { name: 'Radiologie' } },
      [],
    ],
    [{ address, room: '12' }, { address, room: '14' }, []],
  ])('on a route (%#)', (pickupLocation, destinationLocation, advice) => {
    expect(brief(Incident.validate({ ...incident, pickupLocation, destinationLocation }).warnings)).toEqual(
      advice,
    );
  });
});
