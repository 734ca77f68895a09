// Ends a release in which a package would change without a new version, or stay behind while its users move on.
// Before `changeset version` a changeset is enough. With --publishing, every change must have its version already.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import readChangesets from '@changesets/read';
import { manifestOf, packageDirs, ROOT, readJson } from '../workspace.js';
import { appsLeftOut, currentSurfaces, RELEASED_FILE, unannounced } from './surface.js';

const changesets = process.argv.includes('--publishing') ? [] : await readChangesets(ROOT);
const announced = changesets
  .flatMap(({ releases }) => releases)
  .filter(({ type }) => type !== 'none')
  .map(({ name }) => name);

for (const name of unannounced(currentSurfaces(), readJson(RELEASED_FILE), announced)) {
  console.error(`${name} has changed since its last release. Give it a changeset with npm run changeset.`);
  process.exitCode = 1;
}

const apps = packageDirs()
  .filter((dir) => existsSync(join(dir, 'schemas', '1.0')))
  .map((dir) => manifestOf(dir).name);
for (const name of appsLeftOut(apps, announced)) {
  console.error(`${name} gets a new @ucri2/common. Say in a changeset what that means for its own users.`);
  process.exitCode = 1;
}
