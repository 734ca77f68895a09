import { execFileSync } from 'node:child_process';
import { createPrivateKey, type JsonWebKey } from 'node:crypto';
import { closeSync, fstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { generateKeys } from '@ucri2/client';
import { print, printable, reasonOf, UsageError } from '../terminal.js';

/** Runs while the file is still empty. Windows ignores a file's mode, and so do some disks. */
function keepFromOthers(file: string, descriptor: number): void {
  if (process.platform === 'win32') {
    const icacls = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'icacls.exe');
    execFileSync(icacls, [resolve(file), '/inheritance:r', '/grant:r', `${userInfo().username}:F`]);
  } else if (fstatSync(descriptor).mode & 0o077) {
    throw new Error('this disk would let other users read it');
  }
}

/** Writes every file or none, and never one that exists. */
function createAll(files: { file: string; text: string; isSecret: boolean }[]): void {
  const created: string[] = [];
  for (const { file, text, isSecret } of files) {
    try {
      const descriptor = openSync(file, 'wx', isSecret ? 0o600 : 0o644);
      created.push(file);
      try {
        if (isSecret) keepFromOthers(file, descriptor);
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      for (const own of created) rmSync(own);
      throw new UsageError(`Cannot write ${file}: ${reasonOf(error)}. Choose another folder.`);
    }
  }
}

export async function keygen(folder: string): Promise<void> {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`Cannot make the folder ${folder}: ${reasonOf(error)}`);
  }
  const { privateKey, publicKey } = await generateKeys();
  const pem = createPrivateKey({ key: privateKey as JsonWebKey, format: 'jwk' }).export({
    type: 'pkcs8',
    format: 'pem',
  });
  const [privateFile, publicFile] = [join(folder, 'private.pem'), join(folder, 'public.jwk.json')];
  createAll([
    { file: privateFile, text: String(pem), isSecret: true },
    { file: publicFile, text: `${JSON.stringify(publicKey, null, 2)}\n`, isSecret: false },
  ]);
  await print(process.stdout, `${printable(privateFile)} signs your messages. Keep it secret.`);
  await print(process.stdout, `${printable(publicFile)} goes to your broker's operator, for the registry.`);
}
