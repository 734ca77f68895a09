import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig } from 'tsup';

// Every package is built from its own folder with this one file. Its manifest names the entries.
const manifest: { exports: Record<string, string>; bin?: Record<string, string> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const names = Object.values({ ...manifest.exports, ...manifest.bin }).flatMap(
  (file) => /^\.\/dist\/(.+)\.js$/.exec(file)?.[1] ?? [],
);
const declarations = `../../.declarations/${basename(process.cwd())}/src`;

export default defineConfig({
  entry: Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
  format: 'esm',
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
  tsconfig: '../../tsconfig.base.json',
  // Drops the bare imports of shared chunks, which an entry would load for nothing.
  treeshake: { moduleSideEffects: false },
  sourcemap: true,
  clean: true,
  async onSuccess() {
    if (existsSync(declarations)) cpSync(declarations, 'dist', { recursive: true });
  },
});
