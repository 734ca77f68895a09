import { ValidationError } from '@ucri2/common';
import { checkedHost } from '@ucri2/sandbox/internal/address';
import { note, UsageError } from '../terminal.js';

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
    await note(
      `Warning: whoever can reach ${text} can use this. It has no TLS, and the broker's password is no secret.`,
    );
  }
  return text;
}

export type StartError = NodeJS.ErrnoException & { port?: number };

/** Names the flag that has kept a server from starting, and gives any other error back. */
export function startFailure(error: StartError, portFlag = '--port'): Error {
  // The other flags are checked before the start.
  if (error instanceof ValidationError) return new UsageError(`--room: ${error.message}`);
  const { syscall, code, port } = error;
  if (syscall === 'getaddrinfo' || code === 'EADDRNOTAVAIL')
    return new UsageError(`Cannot listen on this host (${code}). --host must be an address of this machine.`);
  if (syscall !== 'listen') return error;
  return new UsageError(`Cannot listen on port ${port} (${code}). Choose another with ${portFlag}.`);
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
