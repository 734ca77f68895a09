import { type TString, Type } from 'typebox';
import { adviseOnCompanyNumber, adviseOnInsurance, adviseOnInsuranceNumber } from '../advice/insurance.js';
import { adviseOnBirth } from '../advice/time.js';
import type { Display } from '../schema/outline.js';
import { additionalInformation, DIGITS_ONLY, optional, required, Text, WHO } from './fields.js';
import { marked } from './marks.js';
import { closed } from './objects.js';
import { Address } from './place.js';

function digits(length: { minLength: number; maxLength?: number }): TString {
  return marked(Type.String({ pattern: '^[0-9]*$', ...length }), 'A code of digits.', {
    wanted: DIGITS_ONLY,
  });
}

/** No count of digits shows that a phone number has kept its leading zero or plus sign. */
export const Phone = marked(Text, 'A phone number.', { digits: Number.POSITIVE_INFINITY });

/** A person's name reads "Oldekop, Harm". */
export const NAMED: Display = { line: [['name'], ['surname']], lineLabel: 'Name' };

export const Person = closed(
  'Person',
  'A person. Mind that `surname` is the given name.',
  {
    name: required(Text, 'Nachname', 'The family name.'),
    surname: optional(Text, 'Vorname', 'The given name, in spite of what the field is called.'),
    phone: optional(Phone, 'Telefonnummer', 'A number to call back.'),
    email: optional(Text, 'E-Mail-Adresse', 'The email address.'),
    address: optional(
      Address,
      'Meldeadresse',
      "The person's registered home, which need not be where they are.",
    ),
    additionalInformation,
  },
  { display: NAMED },
);

export const HealthInsuranceInformation = closed(
  'HealthInsuranceInformation',
  "A patient's health insurance. The schema requires no field, but receivers expect all three.",
  {
    healthInsuranceCompany: optional(Text, 'Krankenversicherung', 'The name of the insurer.'),
    healthInsuranceCompanyNumber: optional(
      digits({ minLength: 9, maxLength: 9 }),
      'Institutionskennzeichen, IK',
      "The insurer's nine-digit institution code.",
      { advice: [adviseOnCompanyNumber] },
    ),
    insuranceNumber: optional(Text, 'Versichertennummer', "The patient's number with the insurer.", {
      advice: [adviseOnInsuranceNumber],
    }),
  },
  { advice: [adviseOnInsurance] },
);

export const InitialAssessment = closed(
  'InitialAssessment',
  'The first medical assessment. It needs at least one field.',
  {
    rmi: optional(
      digits({ minLength: 3, maxLength: 3 }),
      'Rückmeldeindikator',
      'The three-digit diagnosis code.',
    ),
    rmc: optional(digits({ minLength: 1 }), 'Rückmeldecode', "The digits that code the patient's condition."),
    pzc: optional(
      digits({ minLength: 6, maxLength: 6 }),
      'Patientenzuweisungscode',
      'The six-digit code by which a hospital is chosen.',
    ),
    additionalInformation,
  },
  { minProperties: 1 },
);

export const dateOfBirth = optional(
  Type.String({ format: 'date' }),
  'Geburtsdatum',
  'The day of birth, as YYYY-MM-DD.',
  { display: { rank: 'who', meaning: 'dateOfBirth' } },
);

export const Patient = closed(
  'Patient',
  'A person who needs care. Mind that `surname` is the given name.',
  {
    ...Person.properties,
    gender: optional(
      Type.Enum(['Male', 'Female', 'Diverse'], { type: 'string' }),
      'Geschlecht',
      'The gender.',
      {
        spellings: {
          männlich: 'Male',
          maennlich: 'Male',
          mann: 'Male',
          m: 'Male',
          weiblich: 'Female',
          frau: 'Female',
          w: 'Female',
          f: 'Female',
          divers: 'Diverse',
          d: 'Diverse',
        },
        display: { rank: 'who', words: { Male: 'männlich', Female: 'weiblich', Diverse: 'divers' } },
      },
    ),
    dateOfBirth,
    age: optional(Type.Number({ minimum: 0 }), 'Alter', 'The age in years.', {
      display: { rank: 'who', meaning: 'age' },
    }),
    healthInsuranceInformation: optional(
      HealthInsuranceInformation,
      'Versicherungsverhältnis',
      'The health insurance.',
    ),
    initialAssessment: optional(InitialAssessment, 'Ersteinschätzung', 'The first medical assessment.', WHO),
    infectionInformation: optional(Text, 'Infektiös (Freitext)', 'What is known about a risk of infection.', {
      display: { rank: 'detail' },
    }),
    infectionStatus: optional(Type.Boolean(), 'Infektiös', 'Whether the patient is contagious.', WHO),
    transportNumber: optional(Text, 'Transportnummer', "The number of this patient's transport."),
  },
  { advice: [adviseOnBirth], display: NAMED },
);
