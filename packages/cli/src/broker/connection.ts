import { apps, drafts } from '@ucri2/apps';
import { type ClientOptions, createClient, type UcrmClient } from '@ucri2/client';
import { secretIn } from '@ucri2/client/internal/secret';
import { privateKeyIn } from '../input/keys.js';
import { UsageError } from '../terminal.js';

/** The flags of every command that connects. */
export interface ConnectionFlags {
  url?: string | undefined;
  oid?: string | undefined;
  username?: string | undefined;
  key?: string | undefined;
  allowInsecureHttp?: boolean | undefined;
}

/** The client's errors name its options, and the user has typed flags. */
const FLAGS = {
  baseUrl: '--url',
  oid: '--oid',
  username: '--username',
  allowInsecureHttp: '--allow-insecure-http',
};

export function inFlagNames(message: string): string {
  return message.replace(
    /\b(baseUrl|allowInsecureHttp)\b|^(oid|username)\b/g,
    (name) => FLAGS[name as keyof typeof FLAGS],
  );
}

/** Checks the flags and reads the key. Nothing is sent yet. */
export async function connect(
  flags: ConnectionFlags,
): Promise<{ options: ClientOptions; client: UcrmClient }> {
  const { url, oid, username, key, allowInsecureHttp } = flags;
  // A password among the arguments would show in the shell's history and in the list of processes.
  const password = secretIn(process.env, 'UCRI2_PASSWORD');
  if (!url || !oid || !username || !password) {
    const needed = {
      '--url or UCRI2_URL': url,
      '--oid or UCRI2_OID': oid,
      '--username or UCRI2_USERNAME': username,
      UCRI2_PASSWORD: password,
    };
    const missing = Object.entries(needed).flatMap(([name, value]) => (value ? [] : name));
    throw new UsageError(`To connect, set ${missing.join(', and ')}.`);
  }
  const privateKey = key ? await privateKeyIn(key) : undefined;
  const options = {
    baseUrl: url,
    oid,
    username,
    password,
    privateKey,
    allowInsecureHttp,
    apps: [...apps, ...drafts],
  };
  try {
    return { options, client: createClient(options) };
  } catch (error) {
    throw new UsageError(inFlagNames((error as Error).message));
  }
}
