import { exportJWK, generateKeyPair, importJWK, type JWK } from 'jose';
import type { PublicKey } from '../generated.js';
import { KeyFault, NOT_RSA, toJwk } from './to-jwk.js';
import type { Jwk, PrivateKey } from './types.js';

const MIN_BITS = 2048;
/** What BSI TR-02102 asks for, to which the standard points. Shorter keys still work. */
export const ADVISED_BITS = 3000;

export function bitsOf(key: CryptoKey): number {
  return (key.algorithm as RsaKeyAlgorithm).modulusLength;
}

async function importRsa(jwk: Jwk, use: 'sign' | 'verify'): Promise<CryptoKey> {
  if (jwk.kty !== undefined && jwk.kty !== 'RSA') throw new KeyFault(NOT_RSA);
  const key = (await importJWK({ ...(jwk as JWK), alg: 'RS256', key_ops: [use] }, 'RS256')) as CryptoKey;
  const bits = bitsOf(key);
  if (bits < MIN_BITS) throw new KeyFault(`is too short: it has ${bits} bits and needs at least ${MIN_BITS}`);
  return key;
}

function unusable(name: string, error: unknown): TypeError {
  // A parser's own error may quote the key.
  const cause = error instanceof KeyFault ? error.message : 'cannot be read. It must be PEM, DER or a JWK';
  return new TypeError(`${name} ${cause}.`);
}

/** @throws `TypeError` that says why the key cannot sign. */
export async function importPrivateKey(key: PrivateKey): Promise<CryptoKey> {
  try {
    const jwk = await toJwk(key);
    if (jwk.kty === 'RSA' && jwk.d === undefined)
      throw new KeyFault('is a public key or a certificate. Signing needs the private key');
    return await importRsa(jwk, 'sign');
  } catch (error) {
    throw unusable('privateKey', error);
  }
}

// Importing a key costs more than verifying with it.
const imported = new WeakMap<Jwk, Jwk & { key: Promise<CryptoKey> }>();

/** Only the key material counts, since registries add an `alg` or `key_ops` of their own. */
export function importPublicKey(jwk: Jwk): Promise<CryptoKey> {
  const { kty, n, e } = jwk;
  const known = imported.get(jwk);
  // The caller may have changed the object since.
  if (known && known.kty === kty && known.n === n && known.e === e) return known.key;
  const key = importRsa({ kty, n, e }, 'verify');
  imported.set(jwk, { kty, n, e, key });
  return key;
}

/**
 * The key for the registry, from a public key, a certificate or a private key.
 *
 * @throws `TypeError` that says why the key cannot verify.
 */
export async function readPublicKey(key: PrivateKey): Promise<PublicKey> {
  try {
    const jwk = await toJwk(key);
    await importPublicKey(jwk);
    return { kty: 'RSA', n: jwk.n as string, e: jwk.e as string };
  } catch (error) {
    throw unusable('The key', error);
  }
}

async function generateKeysOf(bits: number): Promise<{ privateKey: Jwk; publicKey: PublicKey }> {
  const pair = await generateKeyPair('RS256', { modulusLength: bits, extractable: true });
  const privateKey = await exportJWK(pair.privateKey);
  return { privateKey, publicKey: await readPublicKey(privateKey) };
}

/** Makes an RSA key pair of 3072 bits. Keep `privateKey` secret, and give `publicKey` to your UCRM's operator. */
export function generateKeys(): Promise<{ privateKey: Jwk; publicKey: PublicKey }> {
  return generateKeysOf(3072);
}

/** A pair that is several times faster to make, for a sandbox and for tests. */
export function generateTestKeys(): Promise<{ privateKey: Jwk; publicKey: PublicKey }> {
  return generateKeysOf(MIN_BITS);
}
