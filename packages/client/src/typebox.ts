import {
  closed,
  nonEmpty,
  Oid,
  open,
  optional,
  required,
  Text,
  Timestamp,
  Uuid,
} from '@ucri2/common/internal/typebox';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages/typebox';
import { Type } from 'typebox';

const SAFE = { safe: true } as const;

const EnvelopePayload = open('EnvelopePayload', 'An app message, with the names that say how to read it.', {
  appId: required(Text, 'App', 'The app.'),
  appVersion: required(Text, 'App-Version', "The app's wire version."),
  schemaId: required(Text, 'Nachrichtentyp', 'The kind of message within the app.'),
  contentType: required(
    Type.Enum(['application/json', 'application/jose'], { type: 'string' }),
    'Inhaltstyp',
    'Whether `data` is plain or encrypted.',
    SAFE,
  ),
  data: required(Text, 'Nutzdaten', 'The message as JSON text.'),
});

const MessageId = required(Uuid, 'Nachrichten-ID', 'The id of the message, which a resend keeps.', SAFE);
const SentDate = required(Timestamp, 'Sendezeitpunkt', 'When the message was sent.', SAFE);
const Timeout = required(
  Type.Integer({ minimum: 10, maximum: 86_400 }),
  'Timeout',
  'The seconds after which an uncommitted message is reported with status 504.',
  SAFE,
);
const Ack = required(
  Type.Enum(['NONE', 'NACK', 'ALL'], { type: 'string' }),
  'Quittierung',
  'Which delivery statuses the sender wants: none, failures or all.',
  SAFE,
);

const envelopeFields = {
  source: required(Oid, 'Absender', 'The OID of the sender.'),
  payload: required(EnvelopePayload, 'Nutzlast', 'The message.'),
  messageId: Type.Optional(MessageId),
  sentDate: Type.Optional(SentDate),
  timeout: Type.Optional(Timeout),
  ack: Type.Optional(Ack),
  description: optional(Text, 'Beschreibung', 'A note on the message. The signature does not cover it.'),
  tags: optional(
    Type.Array(Text),
    'Schlagworte',
    'Labels for the message. The signature does not cover them.',
  ),
  signature: optional(Text, 'Signatur', 'A compact JWS over `source`, `destinations` and `payload`.'),
};

export const SendRequest = open('SendRequest', 'An envelope as a client hands it to its UCRM.', {
  ...envelopeFields,
  destinations: required(
    Type.Array(Oid, { minItems: 1, maxItems: 1 }),
    'Empfänger',
    'The OID of the one recipient.',
  ),
});

export const SentEnvelope = open('SentEnvelope', 'An envelope as the UCRM has accepted it.', {
  ...SendRequest.properties,
  messageId: MessageId,
  sentDate: SentDate,
  timeout: Timeout,
  ack: Ack,
});

const destination = required(Oid, 'Empfänger', 'The OID of the recipient.');
const sequenceId = required(Type.Integer(), 'Sequenznummer', "The place in the recipient's queue.", SAFE);

// The API also requires sentDate and timeout. Nothing depends on them, so their absence stops no message.
export const ReceivedEnvelope = open('ReceivedEnvelope', 'An envelope as the UCRM delivers it.', {
  ...envelopeFields,
  messageId: MessageId,
  destination,
  sequenceId,
});

export const ReceiveRequest = open('ReceiveRequest', 'A long poll for messages.', {
  destinations: required(nonEmpty(Oid), 'Empfänger', 'The OIDs whose queues to read.'),
  maxMessages: optional(Type.Integer({ minimum: 1 }), 'Höchstzahl', 'The most messages to deliver at once.'),
  maxDelay: optional(
    Type.Integer({ minimum: 0, maximum: 30 }),
    'Wartezeit',
    'The seconds to wait for a message.',
  ),
});

export const CommitRequest = open('CommitRequest', 'Removes every message up to a place in a queue.', {
  destination,
  sequenceId,
});

const SupportedApp = open('SupportedApp', 'An app that a participant implements.', {
  appId: EnvelopePayload.properties.appId,
  appVersion: EnvelopePayload.properties.appVersion,
  unsupportedMessages: optional(
    nonEmpty(Text),
    'Nicht unterstützt',
    'The schemaIds that it does not receive.',
  ),
});

const TechSupport = open('TechSupport', "Whom to ask about a participant's system.", {
  phone: required(Text, 'Telefon', 'The phone number.'),
  'e-mail': required(Text, 'E-Mail', 'The email address.'),
  address: optional(Text, 'Anschrift', 'The postal address.'),
});

const PublicKey = open('PublicKey', 'An RSA public key as a JWK.', {
  kty: required(Type.Enum(['RSA'], { type: 'string' }), 'Schlüsseltyp', 'The key type.'),
  n: required(Text, 'Modulus', 'The modulus, in base64url.'),
  e: required(Text, 'Exponent', 'The exponent, in base64url.'),
});

export const Participant = open('Participant', 'An entry in the registry (Kommunikationsteilnehmer).', {
  id: required(Oid, 'OID', 'The OID of the participant.'),
  type: optional(
    Type.Enum(['client', 'ucrm'], { type: 'string' }),
    'Typ',
    'Whether it is a control room or a broker.',
  ),
  systemName: required(Text, 'Systemname', 'The name of the system.'),
  operatorName: required(Text, 'Betreiber', 'Who runs it.'),
  operatorShortName: required(Text, 'Betreiberkürzel', 'Who runs it, in short.'),
  supportedApps: required(Type.Array(SupportedApp), 'Unterstützte Apps', 'What may be sent to it.'),
  techSupport: required(TechSupport, 'Technischer Kontakt', 'Whom to ask about it.'),
  key: optional(PublicKey, 'Öffentlicher Schlüssel', 'Verifies its signatures.'),
  status: optional(
    Type.Enum(['online', 'offline', 'unknown'], { type: 'string' }),
    'Verfügbarkeit',
    'Offline if it has not polled for 60 seconds.',
  ),
  transmitsUnsignedMessages: optional(Type.Boolean(), 'Sendet unsigniert', 'True if it need not sign.'),
});

export const Info = open('Info', 'What a UCRM says of itself.', {
  apiVersion: required(Text, 'API-Version', 'The version of the Client API.'),
  ucrmProvider: required(Text, 'Hersteller', 'Who made the UCRM.'),
  ucrmProductName: required(Text, 'Produktname', 'The name of the product.'),
  ucrmVersion: required(Text, 'Produktversion', 'The version of the product.'),
  status: required(
    Type.Enum([0, 1, 2], { type: 'integer' }),
    'Status',
    '0: running. 1: starting. 2: faulty.',
  ),
});

// Brokers send codes and long texts that the schema forbids, and a failure report must not be lost.
export const DeliveryStatus = closed(
  'DeliveryStatus',
  "A UCRM's report on a sent message, as brokers write it.",
  {
    ...MessageDeliveryStatus.properties,
    statusCode: required(
      Type.Integer(),
      'Status-Code',
      '200: delivered. 504: timed out, though it may still be delivered. Any other: not delivered.',
    ),
    statusMessage: optional(Text, 'Fehlertext', 'A text to show to the dispatcher.'),
  },
);
