import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Reference data without a licence, which therefore lies beside the checkout and may be missing. */
export const SHARED = join(ROOT, '..', 'shared');

export const TARBALLS = join(ROOT, 'tarballs');

export interface Manifest {
  name: string;
  version: string;
  exports: Record<string, string>;
  bin?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export function readJson<T>(file: string): T {
  return JSON.parse(readFileSync(file, 'utf8'));
}

export function packageDirs(): string[] {
  return readdirSync(join(ROOT, 'packages'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(ROOT, 'packages', name))
    .sort();
}

export function manifestOf(packageDir: string): Manifest {
  return readJson(join(packageDir, 'package.json'));
}

export function schemaFile(packageDir: string, appVersion: string, schemaId: string): string {
  return join(packageDir, 'schemas', appVersion, `${schemaId}.schema.json`);
}

export interface Entry {
  /** What users import, such as `@ucri2/patient-transport/v0.1`. */
  specifier: string;
  /** The built JavaScript file. */
  file: string;
}

/** What users may import from a package as code. */
export function publicEntries(packageDir: string): Entry[] {
  const { name, exports } = manifestOf(packageDir);
  return Object.entries(exports)
    .filter(([subpath, target]) => target.endsWith('.js') && !subpath.startsWith('./internal'))
    .map(([subpath, target]) => ({ specifier: name + subpath.slice(1), file: join(packageDir, target) }));
}

/** The source of a built file that a manifest names, such as `./dist/index.js`. */
function sourceOf(packageDir: string, target: string): string {
  return join(packageDir, target.replace(/^\.\/dist\/(.+)\.js$/, 'src/$1.ts'));
}

/** The source file of everything that a package exports as code, public or not, by its specifier. */
export function exportedSources(packageDir: string): [specifier: string, file: string][] {
  const { name, exports } = manifestOf(packageDir);
  return Object.entries(exports)
    .filter(([, target]) => target.endsWith('.js'))
    .map(([subpath, target]) => [name + subpath.slice(1), sourceOf(packageDir, target)]);
}
