import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { type Entry, packageDirs, publicEntries } from '../workspace.js';

function declarationsOf({ file }: Entry): string {
  return file.replace(/\.js$/, '.d.ts');
}

function configFor(packageDir: string, entry: Entry, reportTempFolder: string): ExtractorConfig {
  const reportFolder = join(packageDir, 'api');
  mkdirSync(reportFolder, { recursive: true });
  const reportFileName = entry.specifier.split('/').slice(2).join('-') || 'index';
  const compilerOptions = { module: 'nodenext', strict: true, skipLibCheck: true, types: [] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(packageDir, 'package.json'),
    configObject: {
      projectFolder: packageDir,
      mainEntryPointFilePath: declarationsOf(entry),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [declarationsOf(entry)] } },
      apiReport: {
        enabled: true,
        reportFolder,
        reportTempFolder,
        reportFileName,
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
}

/** Compares each public entry with its report in `api/`, and gives those that differ. `write` mends them. */
export function staleApiReports({ write }: { write: boolean }): string[] {
  const scratch = mkdtempSync(join(tmpdir(), 'ucri2-api-'));
  try {
    const jobs = packageDirs().flatMap((dir) =>
      publicEntries(dir).map((entry) => ({ entry, config: configFor(dir, entry, scratch) })),
    );
    let compilerState: CompilerState | undefined;
    const stale = jobs.filter(({ entry, config }) => {
      compilerState ??= CompilerState.create(config, {
        additionalEntryPoints: jobs.map((job) => declarationsOf(job.entry)),
      });
      const { apiReportChanged, errorCount } = Extractor.invoke(config, {
        compilerState,
        localBuild: write,
        messageCallback(message) {
          message.handled = message.logLevel !== ExtractorLogLevel.Error;
        },
      });
      if (errorCount > 0) throw new Error(`The declarations of ${entry.specifier} do not compile`);
      return apiReportChanged;
    });
    return stale.map(({ entry }) => entry.specifier);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
