import { sha3_256 } from '@noble/hashes/sha3.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import canonicalize from 'canonicalize';
import { CompactSign, compactVerify, importJWK, type JWK } from 'jose';
import { importPrivateKey, type Jwk, type PrivateKey } from './keys.js';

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

const encoder = new TextEncoder();

function canonicalText({ source, payload, destination, destinations }: SignedParts): string {
  // Where both are present, `destination` is the one that the UCRM has delivered to.
  const recipients = destination === undefined ? destinations : [destination];
  if (!recipients) throw new TypeError('The envelope needs destinations or a destination');
  return canonicalize({ source, destinations: recipients, payload }) as string;
}

function hashOf(canonical: string, dialect: SignatureDialect): string {
  return bytesToHex(sha3_256(encoder.encode(dialect === 'prose' ? canonical : JSON.stringify(canonical))));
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

/** Whether the key's owner has signed the envelope, in either dialect. An unusable key or signature gives false. */
export async function verifyEnvelope(envelope: SignedParts, publicJwk: Jwk): Promise<boolean> {
  try {
    // Only the key material counts: registries add `alg` or `key_ops` of their own.
    const { kty, n, e } = publicJwk;
    const key = await importJWK({ kty, n, e } as JWK, 'RS256');
    const { payload } = await compactVerify(envelope.signature ?? '', key, { algorithms: ['RS256'] });
    const signedHash = new TextDecoder().decode(payload);
    const canonical = canonicalText(envelope);
    return signedHash === hashOf(canonical, 'reference') || signedHash === hashOf(canonical, 'prose');
  } catch {
    return false;
  }
}
