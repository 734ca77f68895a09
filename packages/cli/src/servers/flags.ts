import type { Jwk } from '@ucri2/client';
import { publicKeyIn } from '../input/keys.js';
import { UsageError } from '../terminal.js';

export function portIn(flag: string, text: string): number {
  const port = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (!(port <= 65_535)) throw new UsageError(`${flag} must be a number from 0 to 65535.`);
  return port;
}

/** The value of `--room`: an OID, or `OID=FILE` with the key that verifies its signatures. */
export async function roomIn(entry: string): Promise<{ oid: string; key: Jwk | false }> {
  const [, oid = '', keyFile] = /^([^=]*)(?:=(.*))?$/s.exec(entry) as string[];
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
