// The blocks of the 0.1 drafts, flaws included, each written as its difference from 1.0.
import { type TInteger, Type } from 'typebox';
import { nonEmpty } from '../definitions/fields.js';
import { incidentFields, incidentReference } from '../definitions/incident.js';
import { marked } from '../definitions/marks.js';
import { Notification as Notification1 } from '../definitions/notification.js';
import * as people from '../definitions/people.js';
import * as place from '../definitions/place.js';
import { draftFields, redefine, revise } from './revise.js';

export { adviseOnRemarks } from './remarks.js';
export { draftFields, redefine, revise };

const { additionalInformation: _, ...addressFields } = place.Address.properties;

/** The address of the latest draft, with the patterns of 1.0. */
export const Address = revise(place.Address, addressFields);

/** The address of the earlier drafts, whose patterns match any part of the text. */
const LooseAddress = revise(place.Address, {
  ...addressFields,
  postalCode: redefine(addressFields.postalCode, Type.String({ pattern: '[0-9]+' })),
  country: redefine(addressFields.country, Type.String({ pattern: '[A-Z]{2}' })),
});

export const Person = revise(people.Person, {
  ...draftFields(people.Person.properties),
  address: redefine(people.Person.properties.address, Address),
});

const LoosePerson = revise(Person, {
  ...Person.properties,
  address: redefine(Person.properties.address, LooseAddress),
});

export const Patient = revise(people.Patient, {
  ...draftFields(people.Patient.properties),
  ...Person.properties,
});

const insurance = people.HealthInsuranceInformation.properties;
const LooseInsurance = revise(people.HealthInsuranceInformation, {
  ...insurance,
  // Round brackets for square ones: this pattern matches any text.
  healthInsuranceCompanyNumber: redefine(
    insurance.healthInsuranceCompanyNumber,
    Type.String({ pattern: '(0-9)*', minLength: 9, maxLength: 9 }),
  ),
});

function numericCode(width: number): TInteger {
  return marked(Type.Integer({ minimum: 0, maximum: 10 ** width - 1 }), 'A code.', { display: { width } });
}

const assessment = people.InitialAssessment.properties;
const NumericAssessment = revise(people.InitialAssessment, {
  ...assessment,
  rmi: redefine(assessment.rmi, numericCode(3)),
  rmc: redefine(assessment.rmc, marked(Type.Integer(), 'A code.', { code: true })),
  pzc: redefine(assessment.pzc, numericCode(6)),
});

export const LoosePatient = revise(Patient, {
  ...Patient.properties,
  ...LoosePerson.properties,
  healthInsuranceInformation: redefine(Patient.properties.healthInsuranceInformation, LooseInsurance),
  initialAssessment: redefine(Patient.properties.initialAssessment, NumericAssessment),
});

const MissionObject = revise(place.MissionObject, draftFields(place.MissionObject.properties));

const location = place.Location.properties;
export const LooseLocation = revise(place.Location, {
  ...draftFields(location),
  address: redefine(location.address, LooseAddress),
  object: redefine(location.object, MissionObject),
  superiorObject: redefine(location.superiorObject, MissionObject),
});

const Notification = revise(Notification1, {
  sharedIncidentId: incidentReference,
  ...Notification1.properties,
});

export const protocolRemarks = redefine(incidentFields.protocolRemarks, nonEmpty(Notification));
export const informers = redefine(incidentFields.informers, nonEmpty(Person));
export const looseInformers = redefine(incidentFields.informers, nonEmpty(LoosePerson));
