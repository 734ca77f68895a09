// One program writes the declarations of every package, and each package's build copies its own.
// A program for each package would read the DOM's, Node's and TypeBox's types anew, which takes most of the time.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { exportedSources, packageDirs, ROOT } from '../workspace.js';

const outDir = join(ROOT, '.declarations');
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
const entries = packageDirs()
  .flatMap(exportedSources)
  .map(([, file]) => file);

rmSync(outDir, { recursive: true, force: true });
const { diagnostics } = ts
  .createProgram(entries, {
    ...options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    // Checking is the job of `npm run typecheck`.
    noCheck: true,
    rootDir: join(ROOT, 'packages'),
    outDir,
  })
  .emit();
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
