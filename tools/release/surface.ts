import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf, packageDirs, ROOT, readJson } from '../workspace.js';

/** By package name: its version, and a hash of all that goes into its tarball. */
export type Surfaces = Record<string, { version: string; sha256: string }>;

/** The surfaces as last released. A file rather than git history, so that any clone or copy can check it. */
export const RELEASED_FILE = join(import.meta.dirname, 'released.lock.json');

// What turns the sources into a tarball, for every package alike.
const RECIPE = ['LICENSE', 'tsconfig.base.json', 'tsup.config.ts', 'tools/packaging/write-declarations.ts'];
const COMPILERS = ['tsup', 'typescript'];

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
  const tools = readJson<{ devDependencies: Record<string, string> }>(
    join(root, 'package.json'),
  ).devDependencies;
  const parts = [
    manifest,
    COMPILERS.map((name) => tools[name]),
    RECIPE.map((name) => textOf(join(root, name))),
    shippedFiles(packageDir)
      .sort()
      .map((name) => [name, textOf(join(packageDir, name))]),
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
