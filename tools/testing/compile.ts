import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageDirs, ROOT } from '../workspace.js';
import { runNode, scratchFolder } from './processes.js';

function install(nodeModules, except) {
  const tools = join(ROOT, 'tools', 'node_modules');
  mkdirSync(join(nodeModules, '@ucri2'), { recursive: true });
  for (const name of readdirSync(tools).filter((each) => each !== '@ucri2' && !each.startsWith('.'))) {
    symlinkSync(join(tools, name), join(nodeModules, name), 'junction');
  }
  for (const dir of packageDirs().filter((each) => !except.includes(basename(each)))) {
    symlinkSync(dir, join(nodeModules, '@ucri2', basename(dir)), 'junction');
  }
}

/** A strict TypeScript project with the built packages installed. `compile` writes JavaScript beside each file. */
export function typeScriptProject({ except = [] } = {}) {
  const { dir, write } = scratchFolder();
  install(join(dir, 'node_modules'), except);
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
