export { type Client, createClient } from './client.js';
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
export type { Jwk, PrivateKey } from './keys.js';
export type { DeadLetter, ListenOptions, Received, Seen } from './listen/types.js';
export type { AnyApp, ClientOptions } from './options.js';
export type { SendOptions } from './send.js';
export { type SignatureDialect, type SignedParts, signEnvelope, verifyEnvelope } from './signature.js';
