import { importJWK, importPKCS8, type JWK } from 'jose';

/** An RSA key as a JSON Web Key. A private one has `d` and its further members too. */
export interface Jwk {
  kty?: string | undefined;
  n?: string | undefined;
  e?: string | undefined;
  d?: string | undefined;
}

/** An unencrypted RSA private key of at least 2048 bits: a JWK, or PEM text. */
export type PrivateKey = Jwk | string;

function asPkcs8(pem: string): string {
  // OpenSSL before version 3 writes PKCS #1, which Web Crypto cannot read and Node can.
  const nodeCrypto =
    pem.includes('BEGIN RSA PRIVATE KEY') && globalThis.process?.getBuiltinModule?.('node:crypto');
  return nodeCrypto
    ? String(nodeCrypto.createPrivateKey(pem).export({ type: 'pkcs8', format: 'pem' }))
    : pem.trim();
}

export async function importPrivateKey(key: PrivateKey): Promise<CryptoKey> {
  try {
    const imported = await (typeof key === 'string'
      ? importPKCS8(asPkcs8(key), 'RS256')
      : importJWK({ ...(key as JWK), alg: 'RS256', key_ops: ['sign'] }, 'RS256'));
    const { type, algorithm } = imported as CryptoKey;
    if (type === 'private' && (algorithm as RsaKeyAlgorithm).modulusLength >= 2048)
      return imported as CryptoKey;
  } catch {
    // A parser's own error may quote the key.
  }
  throw new TypeError(
    'privateKey must be an unencrypted RSA private key of at least 2048 bits, as a JWK or PEM',
  );
}
