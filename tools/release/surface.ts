import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { manifestOf, packageDirs, ROOT } from '../workspace.js';
import { lockedCompilers, lockedLibraries, readLockfile } from './lockfile.js';

/** By package name: its version, and a hash of all that goes into its tarball. */
export type Surfaces = Record<string, { version: string; sha256: string }>;

/** The surfaces as last released. A file rather than git history, so that any clone or copy can check it. */
export const RELEASED_FILE = join(import.meta.dirname, 'released.lock.json');

// What turns the sources into a tarball, for every package alike.
const RECIPE = ['LICENSE', 'tsconfig.base.json', 'tsup.config.ts', 'tools/packaging/write-declarations.ts'];

const SHIPPED = /\.(tsx?|json|css|html|svg)$/;
const NOT_SHIPPED = /\.test\.tsx?$|(^|\/)(testing\/|node_modules\/|\.)|^(api|dist)\/|^package\.json$/;

function shippedFiles(packageDir: string, folder = ''): string[] {
  return readdirSync(join(packageDir, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = folder + entry.name + (entry.isDirectory() ? '/' : '');
    if (NOT_SHIPPED.test(name)) return [];
    if (entry.isDirectory()) return shippedFiles(packageDir, name);
    return SHIPPED.test(name) || name === 'README.md' ? [name] : [];
  });
}

/** Git may check a file out with either line ending. */
function textOf(file: string): string {
  return readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
}

/**
 * The dependencies whose code can end up in a package's build. tsup takes in each dev dependency that a source
 * imports. A package with a folder `build` bundles pages too, and those may take in any dependency.
 */
function bundledIn(packageDir: string, sources: string[]): string[] {
  const { dependencies, devDependencies, peerDependencies = {} } = manifestOf(packageDir);
  if (existsSync(join(packageDir, 'build'))) return Object.keys({ ...dependencies, ...devDependencies });
  const isImported = (name: string): boolean =>
    sources.some((text) => text.includes(`'${name}'`) || text.includes(`'${name}/`));
  return Object.keys(devDependencies ?? {}).filter((name) => !(name in peerDependencies) && isImported(name));
}

/**
 * A hash of a package's sources, the generated ones included, and of how they are built. The builds
 * themselves would not do: a folder `dist` can hold leftovers, which differ from machine to machine.
 */
export function hashOfShipped(packageDir: string, root: string = ROOT): string {
  if (
    existsSync(join(packageDir, 'src', 'typebox.ts')) &&
    !existsSync(join(packageDir, 'src', 'generated.ts'))
  ) {
    throw new Error('The generated sources are missing. Run npm run build:sources.');
  }
  const { version: _, ...manifest } = manifestOf(packageDir);
  const files = shippedFiles(packageDir).sort();
  const texts = files.map((name) => textOf(join(packageDir, name)));
  const bundled = bundledIn(
    packageDir,
    texts.filter((_, index) => /\.tsx?$/.test(files[index] as string)),
  );
  // Changesets gives a package a new version along with its dependencies, but not with a sibling that it only bundles.
  const siblings = bundled.filter((name) => manifest.devDependencies?.[name]?.startsWith('workspace:'));
  const lock = readLockfile(root);
  const parts = [
    manifest,
    lockedCompilers(lock),
    lockedLibraries(lock, relative(root, packageDir).replaceAll('\\', '/'), bundled),
    siblings.map((name) => hashOfShipped(join(packageDir, '..', basename(name)), root)),
    RECIPE.map((name) => textOf(join(root, name))),
    files,
    texts,
  ];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

export function currentSurfaces(): Surfaces {
  return Object.fromEntries(
    packageDirs().map((dir) => {
      const { name, version } = manifestOf(dir);
      return [name, { version, sha256: hashOfShipped(dir) }];
    }),
  );
}

/** The packages whose surface has changed since their release, and which no changeset names. */
export function unannounced(current: Surfaces, released: Surfaces, announced: string[]): string[] {
  return Object.keys(current).filter(
    (name) => current[name]?.sha256 !== released[name]?.sha256 && !announced.includes(name),
  );
}

/**
 * The apps that no changeset names, although one names `common`. An app is little more than `common` and a schema,
 * and its users read only its own changelog.
 */
export function appsLeftOut(apps: string[], announced: string[]): string[] {
  return announced.includes('@ucri2/common') ? apps.filter((name) => !announced.includes(name)) : [];
}
