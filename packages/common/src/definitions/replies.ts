import { Type } from 'typebox';
import { additionalInformation, optional, ownTimestamp, required, Text, WHAT } from './fields.js';
import { incidentReference } from './incident.js';
import type { DefinitionMarks } from './marks.js';
import { closed } from './objects.js';

/** The marks of a field that says `accepted` or `rejected`. */
export const DECISION: DefinitionMarks = {
  safe: true,
  display: { rank: 'what', words: { accepted: 'angenommen', rejected: 'abgelehnt' } },
};

export const Acknowledgement = closed(
  'Acknowledgement',
  "The receiver's decision on an incident.",
  {
    sharedIncidentId: incidentReference,
    acknowledgedByDispatcherAt: ownTimestamp('Dispatcher-Zeitstempel', 'When the dispatcher decided.'),
    status: required(
      Type.Enum(['accepted', 'rejected'], { type: 'string' }),
      'Annahme oder Ablehnung',
      'Whether the receiver takes the incident on.',
      DECISION,
    ),
    cause: optional(Text, 'Begründung', 'The reason for the decision.', WHAT),
  },
  {
    schemaId: 'acknowledgement',
    sentBy: 'receiver',
    display: { title: 'Antwort auf die Übergabe', heading: 'Entscheidung' },
  },
);

export const Completion = closed(
  'Completion',
  "The receiver's report that an accepted incident has ended (Einsatzendemeldung).",
  {
    sharedIncidentId: incidentReference,
    completedAt: ownTimestamp('Beendigungs-Zeitstempel', 'When the incident ended.'),
    status: required(
      Type.Enum(['completed_sucessfully', 'aborted'], { type: 'string' }),
      'Beendigungsstatus',
      'How it ended. The standard spells "sucessfully" with one c.',
      {
        safe: true,
        spellings: { completed_successfully: 'completed_sucessfully' },
        display: {
          rank: 'what',
          words: { completed_sucessfully: 'erfolgreich abgeschlossen', aborted: 'abgebrochen' },
        },
      },
    ),
    additionalInformation,
  },
  {
    schemaId: 'completion',
    sentBy: 'receiver',
    display: { title: 'Einsatzendemeldung', heading: 'Einsatzende' },
  },
);
