import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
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
async function templateFile() {
  if (!existsSync(TEMPLATE)) await writeTemplate();
  return TEMPLATE;
}

export async function emptyPglite(options) {
  return PGlite.create({ ...options, loadDataDir: new Blob([readFileSync(await templateFile())]) });
}

/** The text of a module that stands in for PGlite in another process. Its `new PGlite()` starts from the copy. */
export async function pgliteFromCopy() {
  const real = pathToFileURL(
    join(realpathSync(join(ROOT, 'tools/node_modules/@electric-sql/pglite')), 'dist/index.js'),
  );
  return `import { readFileSync } from 'node:fs';
    import { PGlite as Real } from ${JSON.stringify(real)};
    const fromCopy = () => ({ loadDataDir: new Blob([readFileSync(${JSON.stringify(await templateFile())})]) });
    export class PGlite extends Real {
      constructor(given = fromCopy(), ...more) {
        super(given, ...more);
      }
    }`;
}

const urlOf = (moduleText) => `data:text/javascript,${encodeURIComponent(moduleText)}`;

/** Vitest calls this once, so the copy is written once. The flag gives it to a package that imports PGlite itself. */
export async function setup(project) {
  const hooks = `export const resolve = (name, context, next) => name === '@electric-sql/pglite'
    ? { url: "${urlOf(await pgliteFromCopy())}", shortCircuit: true } : next(name, context);`;
  const preload = `(await import('node:module')).register("${urlOf(hooks)}");`;
  project.provide('pgliteFlags', [`--import=${urlOf(preload)}`]);
}
