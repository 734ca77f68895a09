import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { packageDirs, readJson } from '../workspace.js';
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

/** The released versions at `ref`, and each draft at its own commit. */
export function schemasInGit(repository: string, ref: string = RELEASE_COMMIT): SchemaSet {
  const remote = existsSync(repository) ? resolve(repository) : repository;
  const dir = mkdtempSync(join(tmpdir(), 'ucri2-upstream-'));
  const git = (...args: string[]): string =>
    execFileSync('git', args, {
      cwd: dir,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, GIT_TERMINAL_PROMPT: '0' },
    });

  const schemas: SchemaSet = new Map();
  function add(revision: string, isWanted: (id: string) => boolean): void {
    git('fetch', '--quiet', '--depth=1', '--', remote, revision);
    const commit = git('rev-parse', 'FETCH_HEAD^{commit}').trim();
    for (const file of git('ls-tree', '-rz', '--name-only', `${commit}:apps`).split('\0')) {
      const id = SCHEMA_FILE.exec(file)?.[1];
      if (id && isWanted(id))
        schemas.set(id, { schema: JSON.parse(git('show', `${commit}:apps/${file}`)), commit });
    }
  }

  try {
    git('init', '--quiet', '--bare');
    add(ref, (id) => !(versionOf(id) in DRAFT_COMMITS));
    for (const [version, commit] of Object.entries(DRAFT_COMMITS))
      add(commit, (id) => versionOf(id) === version);
    return schemas;
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** `<appId>/<version>` of a schema's id. */
export function versionOf(id: string): string {
  return id.slice(0, id.lastIndexOf('/'));
}
