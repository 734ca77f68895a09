import { Type } from 'typebox';
import { adviseOnId } from '../advice/placeholder.js';
import { adviseOnPastTime } from '../advice/time.js';
import {
  additionalInformation,
  nonEmpty,
  optional,
  ownTimestamp,
  required,
  Text,
  Timestamp,
  Uuid,
  WHAT,
  WHERE,
  WHO,
} from './fields.js';
import type { DefinitionMarks } from './marks.js';
import { Notification } from './notification.js';
import { Patient, Person } from './people.js';
import { Location } from './place.js';

/** Marks an object as the incident with which its app opens a conversation, under its German title. */
export function incidentMarks(title: string): DefinitionMarks {
  return { schemaId: 'incident', sentBy: 'sender', display: { title, heading: 'Einsatz' } };
}

/** What every incident has. */
export const incidentFields = {
  sharedIncidentId: required(
    Uuid,
    'globale Einsatz-UUID',
    'The id by which both control rooms know the incident.',
    {
      fill: 'id',
      safe: true,
    },
  ),
  sentByDispatcherAt: ownTimestamp('Übergabe-Zeitstempel', 'When the dispatcher sent the incident.'),
  internalId: optional(Text, 'interne Einsatz-ID', "The incident's number in the sender's own system.", {
    advice: [adviseOnId],
    passOn: 'never',
    display: { rank: 'reference' },
  }),
  informers: optional(nonEmpty(Person), 'Meldende', 'The people who reported the incident.', {
    display: { entry: 'Meldender' },
  }),
  protocolRemarks: optional(
    nonEmpty(Notification),
    'Protokollvermerke',
    "Entries from the sender's incident log.",
    { display: { entry: 'Protokollvermerk' } },
  ),
  additionalInformation,
};

/** An incident that a dispatcher has classified. */
export const classifiedIncidentFields = {
  ...incidentFields,
  startTimestamp: optional(Timestamp, 'Einsatzbeginn', 'When the incident began.'),
  classifications: optional(nonEmpty(Text), 'Stichwortkürzel', "Keywords from the sender's own catalogue.", {
    passOn: 'warn',
    display: { rank: 'what', entry: 'Stichwort' },
  }),
  issue: optional(Text, 'Sachverhalt', 'What has happened, as the dispatcher sees it.', WHAT),
};

/** An incident with a scene to drive to. */
export const sceneIncidentFields = {
  ...classifiedIncidentFields,
  // Only a planned transport may begin in the future.
  startTimestamp: optional(Timestamp, 'Einsatzbeginn', 'When the incident began.', {
    advice: [adviseOnPastTime],
  }),
  flashingLights: optional(Type.Boolean(), 'Sonderrechte', 'Whether to drive with lights and siren.', WHAT),
  missionLocation: required(Location, 'Einsatzort', 'Where help is needed.', WHERE),
};

export const patients = required(nonEmpty(Patient), 'Patienten', 'The patients, at least one.', {
  counterpart: 'patient',
  display: { rank: 'who', entry: 'Patient' },
});

/** The marks of the one patient of an incident that cannot have several. */
export const ONLY_PATIENT: DefinitionMarks = { ...WHO, counterpart: 'patients' };

/** The id of the incident that a later message is about. */
export const incidentReference = required(
  Uuid,
  'globale Einsatz-UUID',
  'The id of the incident that is meant.',
  {
    safe: true,
  },
);
