// npm installs only the root of a git repository, so the root doubles as the package `ucri2`, with every build.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { manifestOf, packageDirs, ROOT } from '../workspace.js';

const DIST = join(ROOT, 'dist');

/** The path from a gathered file to what it imports from a sibling package. */
function pathTo(specifier: string, file: string): string {
  const [, name = '', ...subpath] = specifier.split('/');
  const target = manifestOf(join(ROOT, 'packages', name)).exports[['.', ...subpath].join('/')];
  if (!target) throw new Error(`${file} imports ${specifier}, which is not exported`);
  return relative(dirname(file), join(DIST, name, relative('dist', target))).replaceAll('\\', '/');
}

function relinked(file: string): string {
  return (
    readFileSync(file, 'utf8')
      .replace(/(?<=\b(?:from|import)[ (]['"])@ucri2\/[^'"]+/g, (specifier) => `./${pathTo(specifier, file)}`)
      // The command puts the names of the app packages together at run time.
      .replaceAll('`@ucri2/$', '`ucri2/$$')
  );
}

rmSync(DIST, { recursive: true, force: true });
for (const dir of packageDirs()) {
  const target = join(DIST, basename(dir));
  cpSync(join(dir, 'dist'), target, { recursive: true });
  if (existsSync(join(dir, 'schemas')))
    cpSync(join(dir, 'schemas'), join(target, 'schemas'), { recursive: true });
}
for (const name of readdirSync(DIST, { recursive: true, encoding: 'utf8' })) {
  if (/\.[jt]s$/.test(name)) writeFileSync(join(DIST, name), relinked(join(DIST, name)));
}
