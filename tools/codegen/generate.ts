// Writes every `generated.ts`. The build, the type check and the tests all begin with this.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDirs, ROOT } from '../workspace.js';
import { emitModule } from './emit-module.js';
import { loadSources } from './sources.js';

function writeIfChanged(file: string, content: string): void {
  // An untouched file starts no test in watch mode.
  if (!existsSync(file) || readFileSync(file, 'utf8') !== content) writeFileSync(file, content);
}

// The other packages' definitions may import what is generated for common.
for (const packageDir of new Set([join(ROOT, 'packages', 'common'), ...packageDirs()])) {
  for (const source of await loadSources(packageDir)) {
    writeIfChanged(join(source.dir, 'generated.ts'), await emitModule(source));
  }
}
