import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageDirs, readJson } from '../workspace.js';
import { filesInGit, type GitFile } from './git.js';
import { DRAFT_COMMITS, RELEASE_COMMIT } from './pins.js';

/** Schemas by `<appId>/<version>/<schemaId>`. */
export type SchemaSet = Map<string, { schema: unknown; commit?: string }>;

const SCHEMA_FILE = /^([^/]+\/\d[^/]*\/[^/]+)\.schema\.json$/;

function readTree(dir: string, prefix = ''): SchemaSet {
  const files = readdirSync(dir, { recursive: true, encoding: 'utf8' }).sort();
  return new Map(
    files.flatMap((file) => {
      const id = SCHEMA_FILE.exec(prefix + file.replaceAll('\\', '/'))?.[1];
      return id ? [[id, { schema: readJson(join(dir, file)) }] as const] : [];
    }),
  );
}

/** The committed schemas of every package. */
export function ownSchemas(): SchemaSet {
  return new Map(
    packageDirs()
      .filter((dir) => existsSync(join(dir, 'schemas')))
      .flatMap((dir) => [...readTree(join(dir, 'schemas'), `${basename(dir).replaceAll('-', '_')}/`)]),
  );
}

/** The files of a folder that is laid out like the upstream repository. */
export function schemasInFolder(folder: string): SchemaSet {
  if (!existsSync(join(folder, 'apps'))) throw new Error(`${folder} has no folder named apps`);
  return readTree(join(folder, 'apps'));
}

/** The id of the schema at a path of the upstream repository, if there is one. */
function schemaIdAt(path: string): string | undefined {
  return path.startsWith('apps/') ? SCHEMA_FILE.exec(path.slice('apps/'.length))?.[1] : undefined;
}

/** The schema files of the released versions at `ref`, and of each draft at its own commit. */
export function schemaFilesInGit(repository: string, ref: string = RELEASE_COMMIT): GitFile[] {
  function schemasAt(revision: string, isWanted: (version: string) => boolean): GitFile[] {
    return filesInGit(repository, revision, (path) => {
      const id = schemaIdAt(path);
      return id !== undefined && isWanted(versionOf(id));
    });
  }
  return [
    ...schemasAt(ref, (version) => !(version in DRAFT_COMMITS)),
    ...Object.entries(DRAFT_COMMITS).flatMap(([draft, commit]) =>
      schemasAt(commit, (version) => version === draft),
    ),
  ];
}

export function schemasInGit(repository: string, ref?: string): SchemaSet {
  return new Map(
    schemaFilesInGit(repository, ref).map(({ path, commit, text }) => [
      schemaIdAt(path) as string,
      { schema: JSON.parse(text), commit },
    ]),
  );
}

/** `<appId>/<version>` of a schema's id. */
export function versionOf(id: string): string {
  return id.slice(0, id.lastIndexOf('/'));
}
