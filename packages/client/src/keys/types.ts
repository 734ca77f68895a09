/** An RSA key as a JSON Web Key. A private one has `d` and its further members too. */
export interface Jwk {
  kty?: string | undefined;
  n?: string | undefined;
  e?: string | undefined;
  d?: string | undefined;
}

/**
 * An unencrypted RSA private key of at least 2048 bits. It can be a JWK, Node's `KeyObject`, or the content of a
 * key file as text or bytes: PEM, DER or a JWK. PEM may have certificates and other text around the key, and
 * `\n` in place of its line breaks.
 */
export type PrivateKey =
  | Jwk
  | string
  | Uint8Array
  | ArrayBuffer
  | { readonly type: string; export(options: { format: 'jwk' }): object };
