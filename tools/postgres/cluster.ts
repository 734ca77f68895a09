import { execFile, execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../free-port.js';

const DEBIAN = '/usr/lib/postgresql';

/** A throwaway PostgreSQL on 127.0.0.1. */
export interface Cluster {
  url: string;
  /** Stops the server as a crash would, without a checkpoint. */
  crash(): Promise<void>;
  start(): Promise<void>;
  remove(): Promise<void>;
}

/** Debian keeps the server's programs off the PATH. */
export function program(name: string): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  return versions.map((version) => join(DEBIAN, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']));
  return process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
}

/** It fails where PostgreSQL is not installed, so nothing that needs it can be skipped. */
export async function startCluster(): Promise<Cluster> {
  const dir = mkdtempSync(join(tmpdir(), 'ucri2-postgres-'));
  const user = unprivilegedUser();
  if (user) chownSync(dir, user.uid, user.gid);
  const port = await freePort();
  async function run(name: string, ...args: string[]): Promise<void> {
    await promisify(execFile)(program(name), ['-D', join(dir, 'data'), ...args], { ...user, cwd: dir });
  }
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
  const start = (): Promise<void> => run('pg_ctl', '--wait', '-l', join(dir, 'log'), '-o', settings, 'start');
  const crash = (): Promise<void> => run('pg_ctl', '--wait', '-m', 'immediate', 'stop');

  await run('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync');
  // Only the role `guarded`, if a test makes it, needs a password.
  const rules = 'host all guarded 127.0.0.1/32 scram-sha-256\nhost all all 127.0.0.1/32 trust\n';
  writeFileSync(join(dir, 'data', 'pg_hba.conf'), rules);
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start,
    crash,
    remove: () => crash().finally(() => rmSync(dir, { recursive: true, force: true })),
  };
}
