import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { load } from 'js-yaml';

type Importer = Record<string, Record<string, { version: string }> | undefined>;

/** The parts of pnpm-lock.yaml that say which version of what is installed. */
export interface Lockfile {
  /** By folder of the workspace. */
  importers: Record<string, Importer>;
  /** By name and version, with the peers in brackets. */
  snapshots: Record<string, { dependencies?: Record<string, string> }>;
}

export function readLockfile(root: string): Lockfile {
  return load(readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8')) as Lockfile;
}

function lockedIn({ importers }: Lockfile, folder: string, name: string): string {
  const { dependencies, devDependencies } = importers[folder] ?? {};
  const version = (dependencies?.[name] ?? devDependencies?.[name])?.version;
  if (!version) throw new Error(`pnpm-lock.yaml has no ${name} for ${folder}. Run npm run pnpm -- install.`);
  return version;
}

/** The peers in brackets change with libraries that have no part in the build. */
function withoutPeers(id: string): string {
  return id.replace(/\(.*/, '');
}

/** These libraries of a workspace folder, and all that they depend on, each with its exact version. */
export function lockedLibraries(lock: Lockfile, folder: string, names: string[]): string[] {
  const found = new Set<string>();

  function addLibrary(name: string, version: string): void {
    // An alias has the real name in its version.
    const id = lock.snapshots[version] ? version : `${name}@${version}`;
    if (found.has(id)) return;
    found.add(id);
    for (const dependency of Object.entries(lock.snapshots[id]?.dependencies ?? {}))
      addLibrary(...dependency);
  }

  function addFrom(importer: string, wanted: string[]): void {
    for (const name of wanted) {
      const version = lockedIn(lock, importer, name);
      const sibling = version.startsWith('link:') && posix.join(importer, version.slice('link:'.length));
      if (sibling) addFrom(sibling, Object.keys(lock.importers[sibling]?.dependencies ?? {}));
      else addLibrary(name, version);
    }
  }

  addFrom(folder, names);
  return [...new Set([...found].map(withoutPeers))].sort();
}

/** What writes every build. tsup itself only hands the work to the other three. */
export function lockedCompilers(lock: Lockfile): string[] {
  return lockedLibraries(lock, '.', ['tsup', 'typescript']).filter((id) =>
    /^(tsup|typescript|esbuild|rollup)@/.test(id),
  );
}
