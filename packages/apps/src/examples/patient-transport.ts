import { decision, type Examples, home, opening, patient } from './shared.js';

export const examples: Examples = {
  incident: {
    ...opening,
    patient,
    pickupLocation: { address: home },
    destinationLocation: {
      address: { street: 'Kranichstraße', city: 'Celle' },
      object: { name: 'Dialysezentrum Süd' },
    },
    pickupTime: '2026-05-13T07:30:00+02:00',
    arrivalTime: '2026-05-13T08:30:00+02:00',
  },
  acknowledgement: { ...decision, plannedPickupTime: '2026-05-13T07:20:00+02:00' },
};
