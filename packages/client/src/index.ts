export type { Check } from './check.js';
export { type Client, createClient, type UcrmClient } from './client.js';
export { ClientError, type ClientErrorKind, SendError } from './errors.js';
export type {
  DeliveryFault,
  DeliveryStatus,
  EnvelopePayload,
  Info,
  Participant,
  PublicKey,
  ReceivedEnvelope,
  SentEnvelope,
  SupportedApp,
  TechSupport,
} from './generated.js';
export { generateKeys } from './keys/keys.js';
export type { Jwk, PrivateKey } from './keys/types.js';
export type {
  ClientStatus,
  DeadLetter,
  KeyedReceived,
  ListenOptions,
  Received,
  Seen,
} from './listen/types.js';
export type { AnyApp, ClientOptions } from './options.js';
export type { SendOptions } from './send.js';
export { type SignatureDialect, type SignedParts, signEnvelope, verifyEnvelope } from './signature.js';
