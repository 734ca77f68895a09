import { base64url, decodeProtectedHeader } from 'jose';
import { nodeCrypto } from './node-crypto.js';

function isSignedBy(key: CryptoKey, text: string, signature: Uint8Array): boolean | Promise<boolean> {
  const bytes = new TextEncoder().encode(text);
  const node = nodeCrypto();
  // Web Crypto, and jose with it, hands the work to another thread. That takes longer than the check itself.
  if (node) return node.verify('sha256', bytes, node.KeyObject.from(key), signature);
  return crypto.subtle.verify('RSASSA-PKCS1-v1_5', key, signature as BufferSource, bytes);
}

/** The payload of a compact JWS, if the key's owner has signed it with RS256. A malformed one can also throw. */
export async function verifiedPayload(jws: string, key: CryptoKey): Promise<Uint8Array | undefined> {
  const [, header, payload = '', signature = ''] = /^([^.]+)\.([^.]+)\.([^.]+)$/.exec(jws) ?? [];
  const { alg, crit } = decodeProtectedHeader({ protected: header });
  // `crit` names extensions that a verifier must understand, and UCRI2 has none.
  if (alg !== 'RS256' || crit !== undefined) return undefined;
  const isSigned = await isSignedBy(key, `${header}.${payload}`, base64url.decode(signature));
  return isSigned ? base64url.decode(payload) : undefined;
}
