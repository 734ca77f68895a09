import type { Jwk } from '@ucri2/client';
import { checkedHost } from '@ucri2/sandbox/internal/address';
import { publicKeyIn } from '../input/keys.js';
import { print, UsageError } from '../terminal.js';

export function portIn(flag: string, text: string): number {
  const port = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (!(port <= 65_535)) throw new UsageError(`${flag} must be a number from 0 to 65535.`);
  return port;
}

const ONLY_THIS_MACHINE = ['127.0.0.1', 'localhost', '::1'];

/** The value of `--host`. Any but the usual names of loopback gets a warning. */
export async function hostIn(text: string): Promise<string> {
  try {
    checkedHost(text);
  } catch (error) {
    throw new UsageError(`--${(error as Error).message}.`);
  }
  if (!ONLY_THIS_MACHINE.includes(text)) {
    await print(
      process.stderr,
      `ucri2: Warning: whoever can reach ${text} can use this. It has no TLS, and the broker's password is no secret.`,
    );
  }
  return text;
}

/** Words a failure to listen, and gives any other error back. `portFlag` is the flag that has named the port. */
export function listenFailure(error: NodeJS.ErrnoException & { port?: number }, portFlag = '--port'): Error {
  const { syscall, code, port } = error;
  if (syscall === 'getaddrinfo' || code === 'EADDRNOTAVAIL')
    return new UsageError(`Cannot listen on this host (${code}). --host must be an address of this machine.`);
  if (syscall !== 'listen') return error;
  return new UsageError(`Cannot listen on port ${port} (${code}). Choose another with ${portFlag}.`);
}

/** The value of `--room`: an OID, or `OID=FILE` with the key that verifies its signatures. */
export async function roomIn(entry: string): Promise<{ oid: string; key: Jwk | false }> {
  const [, oid = '', keyFile] = /^([^=]*)(?:=(.*))?$/s.exec(entry) as string[];
  if (/[^\d.]/.test(oid))
    throw new UsageError('--room must be an OID, or OID=KEYFILE such as 2.999.1.1=keys/public.jwk.json.');
  return { oid, key: keyFile !== undefined && (await publicKeyIn(keyFile)) };
}

export function accountLine(account: {
  oid: string;
  username: string;
  password: string;
  mustSign: boolean;
}): string {
  const { oid, username, password, mustSign } = account;
  return `${oid}, username ${username}, password ${password}, ${mustSign ? 'must' : 'need not'} sign`;
}
