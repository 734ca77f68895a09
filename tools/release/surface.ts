import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf, packageDirs } from '../workspace.js';

/** By package name: its version, and a hash of what it promises to users. */
export type Surfaces = Record<string, { version: string; sha256: string }>;

/** The surfaces as last released. A file rather than git history, so that any clone or copy can check it. */
export const RELEASED_FILE = join(import.meta.dirname, 'released.lock.json');

function hashOfReportsAndSchemas(packageDir: string): string {
  const hash = createHash('sha256');
  for (const folder of readdirSync(packageDir)
    .filter((name) => name === 'api' || name === 'schemas')
    .sort()) {
    const names = readdirSync(join(packageDir, folder), { recursive: true, encoding: 'utf8' });
    for (const name of names.map((each) => each.replaceAll('\\', '/')).sort()) {
      if (/\.(md|json)$/.test(name)) hash.update(name).update(readFileSync(join(packageDir, folder, name)));
    }
  }
  return hash.digest('hex');
}

export function currentSurfaces(): Surfaces {
  return Object.fromEntries(
    packageDirs().map((dir) => {
      const { name, version } = manifestOf(dir);
      return [name, { version, sha256: hashOfReportsAndSchemas(dir) }];
    }),
  );
}

/** The packages whose surface has changed since their release, and which no changeset names. */
export function unannounced(current: Surfaces, released: Surfaces, announced: string[]): string[] {
  return Object.keys(current).filter(
    (name) => current[name]?.sha256 !== released[name]?.sha256 && !announced.includes(name),
  );
}
