import { closed, Oid, open, optional, required, Text, Uuid, WHAT } from '@ucri2/common/internal/typebox';
import { Type } from 'typebox';

const DeliveryFault = open('DeliveryFault', 'The error for which a UCRM refused a message.', {
  code: required(Type.Integer(), 'UCRI-Fehlercode', 'The UCRI error code.', { safe: true }),
  reason: required(Text, 'Fehlerursache', 'The cause in a few words.'),
  message: optional(Text, 'Fehlerbeschreibung', 'Details, which may quote the refused message.'),
});

export const MessageDeliveryStatus = closed(
  'MessageDeliveryStatus',
  "A UCRM's report on what became of a sent message (Zustellungsstatus).",
  {
    refMessageId: required(Uuid, 'Referenz-UUID', 'The `messageId` of the sent message.', { safe: true }),
    destination: required(Oid, 'Empfänger-OID', 'The OID to which it was sent.', WHAT),
    statusCode: required(
      Type.Enum([200, 502, 504], { type: 'integer' }),
      'Status-Code',
      '200: delivered. 502: not delivered. 504: timed out, though it may still be delivered.',
      {
        safe: true,
        display: {
          rank: 'what',
          words: {
            200: 'zugestellt (200)',
            502: 'nicht zugestellt (502)',
            504: 'Zeit überschritten, Zustellung ungewiss (504)',
          },
        },
      },
    ),
    cause: optional(DeliveryFault, 'Zugrundeliegender Fehler', 'Why the message was not delivered.'),
    statusMessage: optional(
      Type.String({ maxLength: 100 }),
      'Fehlertext',
      'A short text to show to the dispatcher.',
      WHAT,
    ),
  },
  { schemaId: 'message_delivery_status', display: { title: 'Zustellungsstatus', heading: 'Zustellung' } },
);

export const ParticipantAvailabilityUpdate = closed(
  'ParticipantAvailabilityUpdate',
  'Tells one UCRM that a participant of another has come or gone. Clients never receive it.',
  {
    id: required(Oid, 'Teilnehmer-OID', 'The OID of the participant.', WHAT),
    status: required(
      Type.Enum(['online', 'offline', 'unknown'], { type: 'string' }),
      'Verfügbarkeit',
      'Whether the participant is fetching its messages.',
      {
        safe: true,
        display: {
          rank: 'what',
          words: { online: 'erreichbar', offline: 'nicht erreichbar', unknown: 'unbekannt' },
        },
      },
    ),
  },
  {
    schemaId: 'participant_availability_update',
    display: { title: 'Verfügbarkeit eines Teilnehmers', heading: 'Teilnehmer' },
  },
);
