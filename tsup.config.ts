import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig, type Options } from 'tsup';

// Every package is built from its own folder with this one file. Its manifest names the entries.
const manifest: { exports: Record<string, string>; bin?: Record<string, string> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const files = Object.entries({ ...manifest.exports, ...manifest.bin });
const declarations = `../../.declarations/${basename(process.cwd())}/src`;

function buildOf(entries: [key: string, file: string][]): Options {
  const names = entries.flatMap(([, file]) => /^\.\/dist\/(.+)\.js$/.exec(file)?.[1] ?? []);
  return {
    entry: Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
    format: 'esm',
    platform: 'neutral',
    external: [/^node:/],
    removeNodeProtocol: false,
    tsconfig: '../../tsconfig.base.json',
    // Drops the bare imports of shared chunks, which an entry would load for nothing.
    treeshake: { moduleSideEffects: false },
    sourcemap: true,
  };
}

export default defineConfig(() => {
  rmSync('dist', { recursive: true, force: true });
  if (existsSync(declarations)) cpSync(declarations, 'dist', { recursive: true });
  // Built together, the TypeBox entries would cut the runtime into more chunks, and each file slows a user's start.
  const definitions = files.filter(([key]) => key.endsWith('/typebox'));
  const runtime = files.filter((file) => !definitions.includes(file));
  return [runtime, definitions].filter((entries) => entries.length > 0).map(buildOf);
});
