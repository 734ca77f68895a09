import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../workspace.js';
import { runNode, scratchFolder } from './processes.js';

/** A strict TypeScript project with the built packages installed. `compile` writes JavaScript beside each file. */
export function typeScriptProject() {
  const { dir, write } = scratchFolder();
  symlinkSync(join(ROOT, 'tools', 'node_modules'), join(dir, 'node_modules'), 'junction');
  write('package.json', { type: 'module' });
  write('tsconfig.json', {
    extends: join(ROOT, 'tsconfig.base.json'),
    compilerOptions: { typeRoots: [join(ROOT, 'node_modules', '@types')] },
    files: [],
    include: ['*.ts'],
  });
  return {
    dir,
    write,
    compile: () => runNode([join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc')], { cwd: dir }),
  };
}
