import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareText } from '../../packages/common/src/json/compare-text.js';
import { assertSupported, type Definition, marksOf } from './definition.js';

/** The TypeBox definitions of one package at one wire version. */
export interface Source {
  packageDir: string;
  /** The folder of `typebox.ts`, where `generated.ts` goes too. */
  dir: string;
  /** Set if the package is an app, whose name is its id with hyphens. */
  app: { id: string; version: string } | undefined;
  /** The exported definitions by name. */
  exports: Map<string, Definition>;
}

/** The packages that hold definitions and are no app. */
const NO_APP = ['common', 'client'];

async function loadSource(packageDir: string, dir: string, version: string): Promise<Source> {
  const name = basename(packageDir);
  const exports = new Map<string, Definition>(
    // Module loaders differ in the order of exports.
    Object.entries<Definition>(await import(pathToFileURL(join(dir, 'typebox.ts')).href)).sort(([a], [b]) =>
      compareText(a, b),
    ),
  );
  const app = NO_APP.includes(name) ? undefined : { id: name.replaceAll('-', '_'), version };
  for (const [exported, definition] of exports) {
    assertSupported(definition, `${name}/${exported}`);
    if (app && !marksOf(definition).schemaId)
      throw new Error(`${name}/${exported}: an app exports only messages`);
  }
  return { packageDir, dir, app, exports };
}

/** `src` holds wire version 1.0, and a folder such as `src/v0.1` any other. */
export async function loadSources(packageDir: string): Promise<Source[]> {
  const src = join(packageDir, 'src');
  const versions = readdirSync(src).filter((folder) => /^v\d/.test(folder));
  const candidates = [[src, '1.0'], ...versions.map((folder) => [join(src, folder), folder.slice(1)])];
  const sources: Source[] = [];
  for (const [dir, version] of candidates as [string, string][]) {
    if (existsSync(join(dir, 'typebox.ts'))) sources.push(await loadSource(packageDir, dir, version));
  }
  return sources;
}

/** What users import. The root is wire version 1.0, and any other is a subpath. */
export function specifierOf({ packageDir, app }: Source): string {
  return `@ucri2/${basename(packageDir)}${app && app.version !== '1.0' ? `/v${app.version}` : ''}`;
}
