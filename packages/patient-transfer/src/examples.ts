import { type Examples, handover, home, opening, patient } from '@ucri2/common/internal/examples';

export const examples: Examples = handover({
  ...opening,
  issue: 'consultation_needed',
  patient: { ...patient, phone: '+49 171 3920047', address: home },
});
