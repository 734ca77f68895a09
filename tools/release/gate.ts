// Ends a release in which a package would change without a new version, or stay behind while its users move on.
// Before `changeset version` a changeset is enough. With --publishing, every change must have its version already.
import readChangesets from '@changesets/read';
import { ROOT, readJson } from '../workspace.js';
import { currentSurfaces, RELEASED_FILE, unannounced } from './surface.js';

const changesets = process.argv.includes('--publishing') ? [] : await readChangesets(ROOT);
const announced = changesets
  .flatMap(({ releases }) => releases)
  .filter(({ type }) => type !== 'none')
  .map(({ name }) => name);

for (const name of unannounced(currentSurfaces(), readJson(RELEASED_FILE), announced)) {
  console.error(`${name} has changed since its last release. Give it a changeset with npm run changeset.`);
  process.exitCode = 1;
}
