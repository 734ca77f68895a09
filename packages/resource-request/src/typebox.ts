import { adviseOnId } from '@ucri2/common/internal/app';
import {
  closed,
  DECISION,
  nonEmpty,
  open,
  optional,
  ownTimestamp,
  patients,
  required,
  sceneIncidentFields,
  Text,
  WHAT,
} from '@ucri2/common/internal/typebox';
import { Type } from 'typebox';
import { adviseOnRequest } from './advice.js';

const resourceRequestId = required(
  Text,
  'Ressourcenanforderungs-ID',
  'The id of one requested resource. It is any text, and is logged as it is.',
  { safe: true, advice: [adviseOnId] },
);
const resourceType = required(
  Text,
  'Ressourcentyp',
  "The type, by its description in the sender's catalogue.",
  WHAT,
);
const resourceName = required(
  Text,
  'Ressourcenname',
  'The name of the resource, such as its call sign.',
  WHAT,
);
const resourceFields = {
  resourceId: required(Text, 'Ressourcen-ID', 'The id of one particular vehicle or unit.', {
    advice: [adviseOnId],
  }),
  resourceName,
  resourceType,
};
const comment = optional(Text, 'Kommentar', 'A remark, such as the reason for a rejection.', WHAT);

const RequestedResource = open('RequestedResource', 'One resource that is needed (Einsatzmittel).', {
  resourceRequestId,
  resourceType,
  resourceName,
});

const Resource = open(
  'Resource',
  'A vehicle or unit that answers a request (Einsatzmittel).',
  resourceFields,
);

export const ResourceRequest = closed(
  'ResourceRequest',
  'Asks a neighbour for resources. The incident stays with the sender (Einsatzmittelanforderung).',
  {
    ...sceneIncidentFields,
    patients,
    requestedResources: optional(
      nonEmpty(RequestedResource),
      'Angeforderte Ressourcen',
      'What is needed. Without it there is nothing to reply to.',
      { display: { rank: 'need', entry: 'Angefordertes Einsatzmittel' } },
    ),
  },
  {
    schemaId: 'resource_request',
    advice: [adviseOnRequest],
    display: { title: 'Einsatzmittelanforderung', heading: 'Einsatz' },
  },
);

export const Acknowledgement = open(
  'Acknowledgement',
  'Provisionally accepts one requested resource, or rejects it.',
  {
    resourceRequestId,
    acknowledgementStatus: required(
      Type.Enum(['accepted', 'rejected'], { type: 'string' }),
      'Bestätigungsstatus',
      'The decision. A rejection may still follow an acceptance.',
      DECISION,
    ),
    acknowledgedAt: ownTimestamp('Bestätigt am', 'When the receiver decided.'),
    comment,
  },
  {
    schemaId: 'acknowledgement',
    display: { title: 'Antwort auf die Einsatzmittelanforderung', heading: 'Entscheidung' },
  },
);

export const ResourceAcknowledgement = open(
  'ResourceAcknowledgement',
  'Names the vehicles that are assigned to one requested resource (Einsatzmittelbereitstellung).',
  {
    resourceRequestId,
    acknowledgedResources: required(
      nonEmpty(Resource),
      'Bestätigte Ressourcen',
      'The assigned vehicles or units.',
      { display: { entry: 'Bereitgestelltes Einsatzmittel' } },
    ),
    acknowledgedAt: ownTimestamp('Bestätigt am', 'When they were assigned.'),
    comment,
  },
  { schemaId: 'resource_acknowledgement', display: { title: 'Einsatzmittelbereitstellung' } },
);

export const ResourceDeployed = open(
  'ResourceDeployed',
  'Reports that one vehicle is on its way (ausgerückt).',
  {
    resourceRequestId,
    ...resourceFields,
    deployedAt: ownTimestamp('Ausrückzeitpunkt', 'When the vehicle set off.', WHAT),
    comment,
  },
  { schemaId: 'resource_deployed', display: { title: 'Einsatzmittel ausgerückt', heading: 'Einsatzmittel' } },
);
