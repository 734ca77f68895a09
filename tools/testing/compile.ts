import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { beforeAll } from 'vitest';
import { packageDirs, ROOT } from '../workspace.js';
import { pgliteFromCopy } from './pglite.js';
import { scratchFolder } from './processes.js';

function install(nodeModules, except) {
  const tools = join(ROOT, 'tools', 'node_modules');
  mkdirSync(join(nodeModules, '@ucri2'), { recursive: true });
  for (const name of readdirSync(tools).filter((each) => !/^(@ucri2$|@electric-sql$|\.)/.test(each))) {
    symlinkSync(join(tools, name), join(nodeModules, name), 'junction');
  }
  symlinkSync(join(tools, '@electric-sql', 'pglite'), join(nodeModules, 'real-pglite'), 'junction');
  for (const dir of packageDirs().filter((each) => !except.includes(basename(each)))) {
    symlinkSync(dir, join(nodeModules, '@ucri2', basename(dir)), 'junction');
  }
}

/** Installs PGlite so that `new PGlite()` starts from the copy of an empty one. */
async function installPglite(write) {
  const folder = 'node_modules/@electric-sql/pglite';
  write(`${folder}/package.json`, { type: 'module', exports: './index.js' });
  write(`${folder}/index.d.ts`, "export * from 'real-pglite';");
  write(`${folder}/index.js`, await pgliteFromCopy());
}

/** Does what `tsc` does, but reads the types of the DOM, Node and other third parties only once in a process. */
function compile(dir) {
  const { config } = ts.readConfigFile(join(dir, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, dir);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  globalThis.thirdPartyTypes ??= {};
  host.getSourceFile = (file, ...more) => {
    if (!file.includes('/node_modules/.pnpm/')) return getSourceFile(file, ...more);
    globalThis.thirdPartyTypes[file] ??= getSourceFile(file, ...more);
    return globalThis.thirdPartyTypes[file];
  };
  const program = ts.createProgram(fileNames, options, host);
  const diagnostics = [...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  return ts.formatDiagnostics(diagnostics, host);
}

/** A strict TypeScript project with the built packages installed. `compile` writes JavaScript beside each file, and gives the errors. */
export function typeScriptProject({ except = [] } = {}) {
  const { dir, write } = scratchFolder();
  install(join(dir, 'node_modules'), except);
  beforeAll(() => installPglite(write));
  write('package.json', { type: 'module' });
  write('tsconfig.json', {
    extends: join(ROOT, 'tsconfig.base.json'),
    compilerOptions: { typeRoots: [join(ROOT, 'node_modules', '@types')] },
    files: [],
    include: ['*.ts'],
  });
  return { dir, write, compile: () => compile(dir) };
}
