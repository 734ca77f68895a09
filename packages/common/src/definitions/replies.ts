import { Type } from 'typebox';
import { additionalInformation, optional, ownTimestamp, required, Text } from './fields.js';
import { incidentReference } from './incident.js';
import { closed } from './objects.js';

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
      { safe: true },
    ),
    cause: optional(Text, 'Begründung', 'The reason for the decision.'),
  },
  { schemaId: 'acknowledgement', sentBy: 'receiver' },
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
      { safe: true, spellings: { completed_successfully: 'completed_sucessfully' } },
    ),
    additionalInformation,
  },
  { schemaId: 'completion', sentBy: 'receiver' },
);
