import { type Examples, handover, home, opening, patient } from './shared.js';

export const examples: Examples = handover({
  ...opening,
  issue: 'consultation_needed',
  patient: { ...patient, phone: '+49 171 3920047', address: { ...home, street: 'Mühlenstraße' } },
});
