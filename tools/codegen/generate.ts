// The first step of a package's build, run in its folder.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { emitModule } from './emit-module.js';
import { loadSources } from './sources.js';

for (const source of await loadSources(process.cwd())) {
  writeFileSync(join(source.dir, 'generated.ts'), await emitModule(source));
}
