import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageDirs, ROOT, schemaFile } from '../workspace.js';
import { marksOf } from './definition.js';
import { emitJsonSchema } from './emit-json-schema.js';
import { emitReference } from './emit-reference.js';
import { loadSources } from './sources.js';

const REFERENCE = join(ROOT, 'docs', 'reference');

/** The generated files that are committed, by path, with the content that they should have. */
export async function expectedFiles(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const packageDir of packageDirs()) {
    for (const source of await loadSources(packageDir)) {
      if (!source.app) continue;
      for (const message of source.exports.values()) {
        const file = schemaFile(packageDir, source.app.version, marksOf(message).schemaId as string);
        files.set(file, emitJsonSchema(message));
      }
      files.set(join(REFERENCE, `${basename(packageDir)}-${source.app.version}.md`), emitReference(source));
    }
  }
  return files;
}

/** Every file in the folders that belong to the generator. */
export function presentFiles(): string[] {
  return [REFERENCE, ...packageDirs().map((dir) => join(dir, 'schemas'))]
    .filter((dir) => existsSync(dir))
    .flatMap((dir) => readdirSync(dir, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}
