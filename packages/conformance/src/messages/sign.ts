import { createHash, type KeyObject, sign } from 'node:crypto';
import type { SentEnvelope, SignatureDialect, SignedParts } from '@ucri2/client';
import type { Payload } from '@ucri2/common';
import { newUuid } from '@ucri2/common/internal';
import { canonicalTextOf } from '@ucri2/sandbox/internal/signature';
import type { Peer } from './participants.js';

/** One reading of how to sign. The standard leaves open both what is hashed and how the hash is written. */
export interface SigningStyle {
  dialect: SignatureDialect;
  hash: 'hex' | 'bytes' | 'HEX';
}

export const REFERENCE_STYLE: SigningStyle = { dialect: 'reference', hash: 'hex' };

export const SIGNING_STYLES: SigningStyle[] = [
  REFERENCE_STYLE,
  { dialect: 'prose', hash: 'hex' },
  { dialect: 'prose', hash: 'bytes' },
  { dialect: 'prose', hash: 'HEX' },
  { dialect: 'reference', hash: 'bytes' },
  { dialect: 'reference', hash: 'HEX' },
];

const HEADER = Buffer.from('{"typ":"UCRI_PLAIN","alg":"RS256"}').toString('base64url');

function encodedHashOf(envelope: SignedParts, { dialect, hash }: SigningStyle): string {
  const canonical = canonicalTextOf(envelope);
  const digest = createHash('sha3-256')
    .update(dialect === 'prose' ? canonical : JSON.stringify(canonical))
    .digest();
  const hex = digest.toString('hex');
  return (hash === 'bytes' ? digest : Buffer.from(hash === 'hex' ? hex : hex.toUpperCase())).toString(
    'base64url',
  );
}

function jwsOf(encodedHash: string, signer: KeyObject): string {
  const input = `${HEADER}.${encodedHash}`;
  return `${input}.${sign('sha256', Buffer.from(input), signer).toString('base64url')}`;
}

/** The style in which an envelope was hashed. It does not look at the key. */
export function styleOf(envelope: SignedParts): SigningStyle | undefined {
  const signedHash = envelope.signature?.split('.')[1];
  return SIGNING_STYLES.find((style) => encodedHashOf(envelope, style) === signedHash);
}

/** A new envelope, which is signed if its sender has a key. */
export function seal(from: Peer, to: string, payload: Payload, style: SigningStyle): SentEnvelope {
  const envelope: SentEnvelope = {
    messageId: newUuid(),
    sentDate: new Date().toISOString(),
    timeout: 3600,
    ack: 'NONE',
    source: from.oid,
    destinations: [to],
    payload: { ...payload },
  };
  if (!from.key) return envelope;
  return { ...envelope, signature: jwsOf(encodedHashOf(envelope, style), from.key.signer) };
}

/** A signature over any text in place of the hash. */
export function signHash(hash: string, signer: KeyObject): string {
  return jwsOf(Buffer.from(hash).toString('base64url'), signer);
}
