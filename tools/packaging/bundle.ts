import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT } from '../workspace.js';

export interface Bundle {
  code: string;
  gzippedBytes: number;
  /** Every file that the import loads, from the root, whether or not the bundler kept any of it. */
  inputs: string[];
}

/** Bundles a program for the browser, minified, as a user's build would. */
export async function bundleProgram(contents: string): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    absWorkingDir: ROOT,
    // That package depends on every app, so a new one needs no entry in the tools' manifest.
    nodePaths: [join(ROOT, 'packages/apps/node_modules')],
    // The root's tsconfig would lead to the sources, and users get the builds.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  const code = outputFiles.map(({ text }) => text).join('');
  const inputs = Object.keys(metafile.inputs).filter((file) => file !== '<stdin>');
  return { code, gzippedBytes: gzipSync(code, { level: 9 }).length, inputs };
}

/** Everything that an import offers. */
export function bundleOf(specifier: string): Promise<Bundle> {
  return bundleProgram(`export * from '${specifier}';`);
}
