import { adviseOnBirth } from '@ucri2/common/internal';
import { closed, INCIDENT, incidentFields, optional, Phone, required } from '@ucri2/common/internal/typebox';
import { Patient as AnyPatient } from '@ucri2/common/typebox';
import { Type } from 'typebox';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

const Patient = closed(
  'Patient',
  'A patient to call back. `address` is their home and no scene, and `surname` is the given name.',
  {
    ...AnyPatient.properties,
    phone: required(Phone, 'Telefonnummer', 'The number to call the patient back on.', {
      why: 'the receiver calls the patient back',
    }),
  },
  { advice: [adviseOnBirth] },
);

export const Incident = closed(
  'Incident',
  'A patient who is no emergency, passed from 112 to the medical on-call service 116117.',
  {
    ...incidentFields,
    issue: optional(
      Type.Enum(['consultation_needed'], { type: 'string' }),
      'Übergabegrund',
      'Why the patient is passed on.',
    ),
    patient: required(Patient, 'Patient', 'The patient, with a phone number.'),
  },
  INCIDENT,
);
