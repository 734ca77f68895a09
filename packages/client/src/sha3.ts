import { sha3_256 } from '@noble/hashes/sha3.js';
import { bytesToHex } from '@noble/hashes/utils.js';

/** The SHA3-256 of a text's UTF-8, in lowercase hex. */
export function sha3(text: string): string {
  return bytesToHex(sha3_256(new TextEncoder().encode(text)));
}
