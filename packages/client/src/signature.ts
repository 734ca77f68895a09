import { bytesToHex } from '@noble/hashes/utils.js';
import canonicalize from 'canonicalize';
import { CompactSign } from 'jose';
import { verifiedPayload } from './jws.js';
import { importPrivateKey, importPublicKey } from './keys/keys.js';
import type { Jwk, PrivateKey } from './keys/types.js';
import { sha3 } from './sha3.js';

/**
 * What is hashed. The standard's prose says the canonical JSON. Its reference code and its signed
 * example quote that text as a JSON string once more.
 */
export type SignatureDialect = 'reference' | 'prose';

/** The parts of an envelope that bear on its signature. A received one has `destination` instead of a list. */
export interface SignedParts {
  source: string;
  payload: object;
  destinations?: readonly string[] | undefined;
  destination?: string | undefined;
  signature?: string | undefined;
}

const DIALECTS: SignatureDialect[] = ['reference', 'prose'];
const DIGEST_BYTES = 32;
const encoder = new TextEncoder();

function canonicalText({ source, payload, destination, destinations }: SignedParts): string {
  // Where both are present, `destination` is the one that the UCRM has delivered to.
  const recipients = destination === undefined ? destinations : [destination];
  if (!recipients) throw new TypeError('The envelope needs destinations or a destination');
  return canonicalize({ source, destinations: recipients, payload }) as string;
}

function hashOf(canonical: string, dialect: SignatureDialect): string {
  return sha3(dialect === 'prose' ? canonical : JSON.stringify(canonical));
}

export function signWithKey(
  envelope: SignedParts,
  key: CryptoKey,
  dialect: SignatureDialect = 'reference',
): Promise<string> {
  return new CompactSign(encoder.encode(hashOf(canonicalText(envelope), dialect)))
    .setProtectedHeader({ typ: 'UCRI_PLAIN', alg: 'RS256' })
    .sign(key);
}

/** The value for an envelope's `signature`, by default in the dialect of the reference code. */
export async function signEnvelope(
  envelope: SignedParts,
  privateKey: PrivateKey,
  options?: { dialect?: SignatureDialect | undefined },
): Promise<string> {
  return signWithKey(envelope, await importPrivateKey(privateKey), options?.dialect);
}

/** The standard does not say how the hash is written. Most peers use lowercase hex, but some sign the raw digest. */
function asLowercaseHex(hash: Uint8Array): string {
  return hash.length === DIGEST_BYTES ? bytesToHex(hash) : new TextDecoder().decode(hash).toLowerCase();
}

/** The dialect in which the key's owner has signed the envelope, or `undefined` if the signature does not verify. */
export async function dialectOf(
  envelope: SignedParts,
  publicJwk: Jwk,
): Promise<SignatureDialect | undefined> {
  try {
    const payload = await verifiedPayload(envelope.signature ?? '', await importPublicKey(publicJwk));
    if (!payload) return undefined;
    const signedHash = asLowercaseHex(payload);
    const canonical = canonicalText(envelope);
    return DIALECTS.find((dialect) => hashOf(canonical, dialect) === signedHash);
  } catch {
    return undefined;
  }
}

/** Whether the key's owner has signed the envelope, in either dialect. An unusable key or signature gives false. */
export async function verifyEnvelope(envelope: SignedParts, publicJwk: Jwk): Promise<boolean> {
  return (await dialectOf(envelope, publicJwk)) !== undefined;
}
