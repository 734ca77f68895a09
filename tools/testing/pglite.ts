import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { ROOT } from '../workspace.js';

// The lockfile names PGlite's version, and another version cannot read these files.
const lockfile = createHash('sha256').update(readFileSync(join(ROOT, 'pnpm-lock.yaml')));
const TEMPLATE = join(ROOT, 'node_modules', '.cache', `pglite-${lockfile.digest('hex').slice(0, 12)}.tar`);

async function writeTemplate() {
  const pglite = await PGlite.create();
  const dump = await pglite.dumpDataDir('none');
  await pglite.close();
  // Another test file may be reading or writing it at the same time.
  mkdirSync(dirname(TEMPLATE), { recursive: true });
  writeFileSync(`${TEMPLATE}.${process.pid}`, Buffer.from(await dump.arrayBuffer()));
  renameSync(`${TEMPLATE}.${process.pid}`, TEMPLATE);
}

/** The files of an empty PGlite. One that starts from these is spared seconds of `initdb`. */
export async function templateFile() {
  if (!existsSync(TEMPLATE)) await writeTemplate();
  return TEMPLATE;
}

/** Vitest calls this before it starts its processes, each of which would otherwise write the same files. */
export async function setup() {
  await templateFile();
}

export async function emptyPglite(options) {
  return PGlite.create({ ...options, loadDataDir: new Blob([readFileSync(await templateFile())]) });
}
