import { adviseOnBirth, says } from '@ucri2/common/internal/app';
import {
  closed,
  incidentFields,
  incidentMarks,
  NAMED,
  ONLY_PATIENT,
  optional,
  Phone,
  required,
} from '@ucri2/common/internal/typebox';
import { Patient as AnyPatient } from '@ucri2/common/typebox';
import { Type } from 'typebox';

export { Acknowledgement, Completion } from '@ucri2/common/typebox';

const Patient = closed(
  'Patient',
  'A patient to call back. `address` is their home and no scene, and `surname` is the given name.',
  {
    ...AnyPatient.properties,
    phone: required(Phone, 'Telefonnummer', 'The number to call the patient back on.', {
      display: { rank: 'what' },
      why: says`the receiver calls the patient back`,
    }),
  },
  { advice: [adviseOnBirth], display: NAMED },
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
      { display: { rank: 'what', words: { consultation_needed: 'Beratung erforderlich' } } },
    ),
    patient: required(Patient, 'Patient', 'The patient, with a phone number.', ONLY_PATIENT),
  },
  incidentMarks('Patientenübergabe'),
);
