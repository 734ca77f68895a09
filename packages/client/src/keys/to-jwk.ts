import { decode } from '@ucri2/common/internal';
import { exportJWK, importPKCS8 } from 'jose';
import { nodeCrypto } from '../node-crypto.js';
import type { Jwk, PrivateKey } from './types.js';

/** Why a key cannot be used. Its message follows the key's name, and never quotes the key. */
export class KeyFault extends Error {}

export const NOT_RSA = 'is not an RSA key, and UCRI2 signs with RSA only';
const ENCRYPTED = 'is encrypted. Decrypt it first, for example with `openssl pkey -in FILE`';

const PEM_BLOCK = /-----BEGIN ([A-Z0-9 ]+)-----([\s\S]*?)-----END \1-----/g;
const FILE_PATH = /^(?:[.~]{0,2}[/\\].*|[a-z]:[/\\].*|.*\.(?:pem|key|json|jwk|der|crt|p12|pfx))$/i;
const DER_SEQUENCE = 0x30;

function fromKeyObject(key: { export(options: { format: 'jwk' }): object }): Jwk {
  const { asymmetricKeyType } = Object(key);
  if (asymmetricKeyType !== 'rsa') throw new KeyFault(NOT_RSA);
  return key.export({ format: 'jwk' });
}

async function fromPem(label: string, body: string): Promise<Jwk> {
  if (`${label}${body}`.includes('ENCRYPTED')) throw new KeyFault(ENCRYPTED);
  if (label.startsWith('OPENSSH'))
    throw new KeyFault('is in the format of OpenSSH. Convert it with `ssh-keygen -p -m PKCS8 -f FILE`');
  // Environment variables and web forms often turn line breaks into spaces.
  const lines = body.replace(/\s/g, '').replace(/.{1,64}/g, '$&\n');
  const pem = `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
  const node = nodeCrypto();
  if (!node) return exportJWK(await importPKCS8(pem, 'RS256', { extractable: true }));
  return fromKeyObject(
    label.endsWith('PRIVATE KEY') ? node.createPrivateKey(pem) : node.createPublicKey(pem),
  );
}

async function fromText(input: string): Promise<Jwk> {
  const text = input.trim();
  if (text === '') throw new KeyFault('is empty');
  if (text.startsWith('{')) return JSON.parse(text);
  // An environment variable often has the two characters \n in place of each line break.
  const blocks = [...text.replace(/\\[rn]/g, '\n').matchAll(PEM_BLOCK)];
  const [, label, body] = blocks.find(([, name]) => name?.endsWith('PRIVATE KEY')) ?? blocks[0] ?? [];
  if (label && body) return fromPem(label, body);
  if (FILE_PATH.test(text))
    throw new KeyFault("looks like a file's path. Read the file and pass its content");
  throw new SyntaxError();
}

/** DER is PEM without the label that says what it holds, so each label is tried. */
async function fromDer(bytes: Uint8Array): Promise<Jwk> {
  const body = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  for (const label of ['PRIVATE KEY', 'RSA PRIVATE KEY', 'EC PRIVATE KEY', 'PUBLIC KEY', 'CERTIFICATE']) {
    try {
      return await fromPem(label, body);
    } catch (error) {
      if (error instanceof KeyFault) throw error;
    }
  }
  throw new KeyFault(
    'is binary, but no plain key in DER. If it is encrypted or a .p12 file, export the key with openssl first',
  );
}

async function fromBytes(bytes: Uint8Array): Promise<Jwk> {
  if (bytes[0] === DER_SEQUENCE) return fromDer(bytes);
  const text = decode(bytes);
  if (!text.ok) throw new SyntaxError();
  return fromText(text.value);
}

/** A private or public key in any of its usual forms, as a JWK. Any error but a `KeyFault` may quote the key. */
export async function toJwk(key: PrivateKey): Promise<Jwk> {
  if (typeof key === 'string') return fromText(key);
  if (ArrayBuffer.isView(key)) return fromBytes(new Uint8Array(key.buffer, key.byteOffset, key.byteLength));
  if ('byteLength' in key) return fromBytes(new Uint8Array(key));
  return 'export' in key ? fromKeyObject(key) : key;
}
