// Writes every `generated.ts`. The build, the type check and the tests all begin with this.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDirs, ROOT } from '../workspace.js';
import { emitGateway } from './emit-gateway.js';
import { emitModule } from './emit-module.js';
import { emitOutlines } from './emit-outlines.js';
import { loadSources, type Source } from './sources.js';

function writeIfChanged(file: string, content: string): void {
  // An untouched file starts no test in watch mode.
  if (!existsSync(file) || readFileSync(file, 'utf8') !== content) writeFileSync(file, content);
}

const sources: Source[] = [];
// The other packages' definitions may import what is generated for common.
for (const packageDir of new Set([join(ROOT, 'packages', 'common'), ...packageDirs()])) {
  const versions = await loadSources(packageDir);
  for (const source of versions) {
    writeIfChanged(join(source.dir, 'generated.ts'), await emitModule(source));
    sources.push(source);
  }
}
writeIfChanged(join(ROOT, 'packages', 'german', 'src', 'generated.ts'), emitOutlines(sources));
writeIfChanged(join(ROOT, 'packages', 'gateway', 'src', 'generated.ts'), await emitGateway(sources));
