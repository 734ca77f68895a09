import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { exportedSources, packageDirs, ROOT } from '../workspace.js';

/** Leads every import of a package to its source, and `#tools/…` to the helpers and fixtures. */
export const SOURCE_ALIASES = [
  { find: '#tools', replacement: join(ROOT, 'tools') },
  ...packageDirs()
    .flatMap(exportedSources)
    .map(([specifier, file]) => ({ find: new RegExp(`^${specifier}$`), replacement: file })),
];

/** In a process of its own, so that it loads the definitions as they are now. */
export default function generate(): void {
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/codegen/generate.ts'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

const DEFINITION = /\/(typebox|definitions\/[^/]+|v0\.1\/(blocks|revise)|codegen\/[^/]+)(?<!\.test)\.ts$/;

/** In watch mode, rewrites `generated.ts` after an edit to a definition. That in turn starts the tests. */
export const regenerateOnEdit = {
  name: 'regenerate-on-edit',
  watchChange(file: string): void {
    try {
      if (DEFINITION.test(file)) generate();
    } catch {
      // The generator has printed its error, and the next save will try again.
    }
  },
};

function savedAt({ moduleId }: TestSpecification): number {
  const files = [moduleId, moduleId.replace('.test.', '.')].filter(existsSync);
  return Math.max(...files.map((file) => statSync(file).mtimeMs));
}

const isOfTools = ({ moduleId }: TestSpecification): boolean => moduleId.startsWith(join(ROOT, 'tools'));

export class TestOrder extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    // An edit in common starts nearly every test. The one beside the saved file runs first.
    if (this.ctx.config.watch) return files.toSorted((a, b) => savedAt(b) - savedAt(a));
    // Vitest begins with large files. But those of the tools are small and slow, and would leave cores idle at the end.
    const sorted = await super.sort(files);
    const [first] = sorted;
    const isEarly = (file: TestSpecification): boolean => file.project === first?.project && isOfTools(file);
    return [...sorted.filter(isEarly), ...sorted.filter((file) => !isEarly(file))];
  }
}
