import { adviseOnComingTime, says } from '@ucri2/common/internal/app';
import {
  classifiedIncidentFields,
  closed,
  incidentMarks,
  ONLY_PATIENT,
  optional,
  required,
  Text,
  Timestamp,
  WHAT,
  WHERE,
} from '@ucri2/common/internal/typebox';
import { Acknowledgement as Decision, Location, Patient } from '@ucri2/common/typebox';
import { Type } from 'typebox';
import { adviseOnDecision, adviseOnRoute, adviseOnTimes } from './advice.js';

const BOTH_TIMES = {
  ...WHAT,
  why: says`the schema wants a pickup and an arrival time, though the prose says either`,
};

export const Incident = closed(
  'Incident',
  'A request for a planned patient transport (Krankentransport).',
  {
    ...classifiedIncidentFields,
    pickupLocation: required(Location, 'Startort', 'Where to collect the patient.', WHERE),
    destinationLocation: required(Location, 'Zielort', 'Where to take the patient.', WHERE),
    pickupTime: required(Timestamp, 'Abholzeit', 'When to collect the patient.', {
      ...BOTH_TIMES,
      advice: [adviseOnComingTime],
    }),
    arrivalTime: required(Timestamp, 'Ankunftszeit', 'When the patient should arrive.', BOTH_TIMES),
    arrivalTimeFixed: optional(
      Type.Boolean(),
      'Fixtermin',
      'Whether the arrival time must be kept exactly.',
      WHAT,
    ),
    patient: required(Patient, 'Patient', 'The patient to transport.', ONLY_PATIENT),
  },
  { ...incidentMarks('Krankentransport'), advice: [adviseOnTimes, adviseOnRoute] },
);

const { cause: _, ...decisionFields } = Decision.properties;

export const Acknowledgement = closed(
  'Acknowledgement',
  'Confirms a transport, sends or moves its pickup time, or rejects it.',
  {
    ...decisionFields,
    plannedPickupTime: optional(
      Timestamp,
      'Abholzeitpunkt',
      'With an acceptance: when the vehicle will come.',
      WHAT,
    ),
    alternativeProposal: optional(
      Text,
      'Alternativvorschlag',
      'With a rejection: what would work instead.',
      WHAT,
    ),
  },
  {
    schemaId: 'acknowledgement',
    sentBy: 'receiver',
    advice: [adviseOnDecision],
    display: { title: 'Antwort zum Krankentransport', heading: 'Entscheidung' },
  },
);
