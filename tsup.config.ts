import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

// Every package is built from its own folder with this one file. Its manifest names the entries.
const manifest: { exports: Record<string, string>; bin?: Record<string, string> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);

function entriesOf(targets: Record<string, string>): Record<string, string> {
  const names = Object.values(targets).flatMap((file) => /^\.\/dist\/(.+)\.js$/.exec(file)?.[1] ?? []);
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}

const library = entriesOf(manifest.exports);

export default defineConfig({
  entry: { ...library, ...entriesOf(manifest.bin ?? {}) },
  dts: Object.keys(library).length > 0 && { entry: library },
  format: 'esm',
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
  tsconfig: '../../tsconfig.base.json',
  // Drops the bare imports of shared chunks, which an entry would load for nothing.
  treeshake: { moduleSideEffects: false },
  clean: true,
});
