import { sha3_256 } from '@noble/hashes/sha3.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { nodeCrypto } from './node-crypto.js';

let isNative: boolean | undefined;

/** Electron's build of Node's crypto, for one, has no SHA-3. */
function hasSha3(node: typeof import('node:crypto')): boolean {
  isNative ??= node.getHashes().includes('sha3-256');
  return isNative;
}

/** The SHA3-256 of a text's UTF-8, in lowercase hex. */
export function sha3(text: string): string {
  const node = nodeCrypto();
  if (node && hasSha3(node)) return node.createHash('sha3-256').update(text).digest('hex');
  return bytesToHex(sha3_256(new TextEncoder().encode(text)));
}
