// Runs after `changeset version`. Only a package with a new version gets a new record.
import { writeFileSync } from 'node:fs';
import { readJson } from '../workspace.js';
import { currentSurfaces, RELEASED_FILE, type Surfaces } from './surface.js';

const released = readJson<Surfaces>(RELEASED_FILE);
for (const [name, surface] of Object.entries(currentSurfaces())) {
  if (surface.version !== released[name]?.version) released[name] = surface;
}
writeFileSync(RELEASED_FILE, `${JSON.stringify(released, null, 2)}\n`);
