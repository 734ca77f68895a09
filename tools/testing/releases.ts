import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifestOf, ROOT } from '../workspace.js';
import { typeScriptProject } from './compile.js';

export const fixturesOf = (release) => join(ROOT, 'tools', 'fixtures', `release-${release}`);

/** A third party's package comes from the workspace, so that no registry is needed. */
function borrow(dependency, name, parent) {
  const link = join(parent, 'node_modules', dependency);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(ROOT, 'packages', name, 'node_modules', dependency), link, 'junction');
}

/** Installs a package of a release with its own copies of all that it depends on, as npm does for exact versions. */
function unpack(release, name, parent) {
  const dir = join(parent, 'node_modules', '@ucri2', name);
  const tarball = readdirSync(fixturesOf(release)).find((file) =>
    new RegExp(`^ucri2-${name}-\\d`).test(file),
  );
  mkdirSync(dir, { recursive: true });
  execFileSync('tar', ['-xzf', join(fixturesOf(release), tarball), '-C', dir, '--strip-components=1']);
  // TypeScript takes two packages of one name and version for the same, and the workspace keeps its versions
  // until the next release.
  const manifest = manifestOf(dir);
  writeFileSync(
    join(dir, 'package.json'),
    JSON.stringify({ ...manifest, version: `${manifest.version}+released` }),
  );
  for (const dependency of Object.keys(manifest.dependencies ?? {})) {
    if (dependency.startsWith('@ucri2/')) unpack(release, dependency.slice('@ucri2/'.length), dir);
    else borrow(dependency, name, dir);
  }
}

/** A TypeScript project with the built packages, but for those that are pinned at an earlier release. */
export function projectPinning(release, names) {
  const project = typeScriptProject({ except: names });
  for (const name of names) unpack(release, name, project.dir);
  return project;
}
