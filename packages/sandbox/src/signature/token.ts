// The faults of the JWS itself, whatever it says about the envelope.
import { constants, createPublicKey, type KeyObject, publicDecrypt, verify } from 'node:crypto';
import type { Jwk } from '@ucri2/client';
import { type Phrase, phrase } from '@ucri2/common/internal';

const COMPACT = /^[\w-]+\.[\w-]+\.[\w-]+$/;

function bytesOf(part: string | undefined): Buffer {
  return Buffer.from(part ?? '', 'base64url');
}

export function formFaultOf(jws: string): Phrase | undefined {
  if (COMPACT.test(jws)) return undefined;
  if (/^[^.]+\.[^.]+\.[^.]+$/.test(jws))
    return phrase(
      'jws-alphabet',
      'must be in base64url: "-" and "_" for "+" and "/", with no "=" and no line break',
    );
  return phrase('jws-form', 'must be a compact JWS: the header, the hash and the signature, joined by dots');
}

export function headerFaultOf(jws: string): Phrase | undefined {
  try {
    const { typ, alg, crit } = JSON.parse(bytesOf(jws.split('.')[0]).toString());
    if (typ === 'UCRI_PLAIN' && alg === 'RS256' && crit === undefined) return undefined;
  } catch {
    // A header that is no JSON object is as wrong as any other.
  }
  return phrase('jws-header', 'must have the header {"typ":"UCRI_PLAIN","alg":"RS256"}');
}

/** Only the key that has signed turns a signature into a well-padded block, whatever was signed. */
function isPaddedBy(key: KeyObject, signature: Buffer): boolean {
  try {
    publicDecrypt(key, signature);
    return true;
  } catch {
    return false;
  }
}

export function keyFaultOf(jws: string, { kty = '', n = '', e = '' }: Jwk): Phrase | undefined {
  const [header, payload, last] = jws.split('.');
  const [input, signature] = [Buffer.from(`${header}.${payload}`), bytesOf(last)];
  try {
    const key = createPublicKey({ key: { kty, n, e }, format: 'jwk' });
    if (verify('sha256', input, key, signature)) return undefined;
    if (isPaddedBy(key, signature)) {
      return phrase(
        'jws-input',
        'has the right key, but RS256 must sign the encoded header, a dot and the encoded hash, with SHA-256 (SHA256withRSA)',
      );
    }
    if (verify('sha256', input, { key, padding: constants.RSA_PKCS1_PSS_PADDING }, signature))
      return phrase('jws-padding', 'has the right key, but uses RSA-PSS instead of RSASSA-PKCS1-v1_5');
  } catch {
    // An unusable key has signed nothing.
  }
  return phrase('jws-key', "was not made with the private key that belongs to the sender's public key");
}

/** What the JWS signs, which should be the hash. */
export function payloadOf(jws: string): Buffer {
  return bytesOf(jws.split('.')[1]);
}
