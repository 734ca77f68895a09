import { readFile } from 'node:fs/promises';
import type { PublicKey } from '@ucri2/client';
import { importPrivateKey, readPublicKey } from '@ucri2/client/internal/connection';
import { reasonOf, UsageError } from '../terminal.js';

async function readKey<T>(file: string, read: (bytes: Uint8Array) => Promise<T>): Promise<T> {
  // An error names the file, and must not print a key that was given in its place.
  if (/-----BEGIN|^\s*\{/.test(file))
    throw new UsageError("Give the path of the key's file, not the key itself.");
  try {
    return await read(await readFile(file));
  } catch (error) {
    throw new UsageError(
      `Cannot read a key from ${file}: ${reasonOf(error).replace(/^(privateKey|(The )?key) /, 'it ')}`,
    );
  }
}

/** The file may hold a public key, a private key or a certificate. */
export function publicKeyIn(file: string): Promise<PublicKey> {
  return readKey(file, readPublicKey);
}

export function privateKeyIn(file: string): Promise<Uint8Array> {
  return readKey(file, async (bytes) => {
    await importPrivateKey(bytes);
    return bytes;
  });
}
