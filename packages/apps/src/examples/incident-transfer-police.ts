import { type Examples, handover, scene } from './shared.js';

export const examples: Examples = handover({
  ...scene,
  classifications: ['VU'],
  victimPersons: [{ name: 'Oldekop', surname: 'Harm', dateOfBirth: '1951-10-27' }],
  eCallData: { timestamp: '2026-05-12T14:01:48Z', automaticActivation: true, numberOfPassengers: 1 },
});
