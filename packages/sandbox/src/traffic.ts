import type { SentEnvelope, SignatureDialect } from '@ucri2/client';
import type { Issue } from '@ucri2/common';

/**
 * What a receiver makes of a signature. With `invalid` or `missing`, the message becomes a dead letter there.
 * `not-required` means that the sender need not sign, and that there was no signature or no key to check it with.
 */
export type SignatureVerdict = 'valid' | 'invalid' | 'missing' | 'not-required';

/** A message that the sandbox has accepted. The partner's replies and the delivery statuses count too. */
export interface MessageTraffic {
  type: 'message';
  /** RFC 3339. */
  at: string;
  envelope: SentEnvelope;
  signature: SignatureVerdict;
  /** Set for a valid signature. */
  dialect?: SignatureDialect;
}

/** A request that the sandbox has refused, or a reply of its partner that the recipient does not receive. */
export interface RefusalTraffic {
  type: 'refusal';
  /** RFC 3339. */
  at: string;
  method: string;
  path: string;
  /** Who has asked, if the token was valid. */
  oid?: string;
  httpStatus: number;
  /** The UCRI error code, such as 464. */
  code: number;
  /** The standard's name for `code`. */
  codeName: string;
  reason: string;
  /** Each fault with its path: within the message for code 464, and within the request for code 460. */
  issues: Issue[];
  /** The request's body, if the sandbox has read it. */
  body?: string;
  /** Set, with `signature`, if the body was a well-formed envelope. */
  envelope?: Pick<SentEnvelope, 'source' | 'destinations' | 'payload'> & Partial<SentEnvelope>;
  signature?: SignatureVerdict;
  dialect?: SignatureDialect;
}

/** One event for `onRequest`: a request with its outcome, whatever that was. It holds no password or token. */
export interface RequestTraffic {
  type: 'request';
  /** When it was answered, in RFC 3339. */
  at: string;
  method: string;
  path: string;
  /** The scheme of its `Authorization` header. */
  authorization: 'basic' | 'bearer' | 'other' | 'none';
  /** Who has asked, if the token was valid. */
  oid?: string;
  /** The request's body, if the sandbox has read it. */
  body?: string;
  /** Set if the body was a well-formed envelope. */
  envelope?: NonNullable<RefusalTraffic['envelope']>;
  httpStatus: number;
  /** The reply's body, unless it is a token. */
  reply?: unknown;
  /** Set for a refusal. Its `issues` are as in {@link RefusalTraffic}. */
  refusal?: Pick<RefusalTraffic, 'code' | 'codeName' | 'reason' | 'issues'>;
  /** Whether the connection was gone before the reply, through a fault or because the caller has hung up. */
  isCut: boolean;
}

/** One event for `onTraffic`. It is plain JSON, and holds no password or token. */
export type Traffic = MessageTraffic | RefusalTraffic;

export interface SandboxListeners {
  /** Gets each accepted message and each refused request, before the sender has its answer. */
  onTraffic?: ((traffic: Traffic) => unknown) | undefined;
  /** Gets every request with its outcome, the successful ones too. A poll counts when it ends. */
  onRequest?: ((request: RequestTraffic) => unknown) | undefined;
  /** Gets each accepted message that a fault has destroyed before its recipient fetched it. */
  onDrop?: ((envelope: SentEnvelope) => unknown) | undefined;
}
