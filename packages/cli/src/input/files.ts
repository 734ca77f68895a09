import { statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../terminal.js';

const IS_WINDOWS = process.platform === 'win32';

// Loaded on demand, since most calls name their files.
const globbing = (): Promise<typeof import('tinyglobby')> => import('tinyglobby');

/** What an argument names. A file that cannot be read counts as a file, and reading it says why. */
export function kindOfArgument(argument: string): 'file' | 'folder' | 'pattern' {
  try {
    return argument !== '-' && statSync(argument).isDirectory() ? 'folder' : 'file';
  } catch {
    return /[*?]/.test(argument) ? 'pattern' : 'file';
  }
}

async function filesInFolder(folder: string): Promise<string[]> {
  const { glob } = await globbing();
  const options = { cwd: folder, caseSensitiveMatch: false, ignore: ['**/node_modules'] };
  const names = await glob('**/*.{json,jsonl,ndjson}', options);
  if (names.length === 0)
    throw new UsageError(`The folder ${folder} holds no .json, .jsonl or .ndjson file.`);
  return names.map((name) => join(folder, name));
}

/** Windows' shells leave this to the program. Only `*`, `**` and `?` are special, so `Programme (x86)` is a name. */
async function filesMatching(pattern: string): Promise<string[]> {
  const { glob, convertPathToPattern } = await globbing();
  const [, folder = '', rest = ''] =
    (IS_WINDOWS ? /^([^*?]*[\\/])?(.*)$/s : /^([^*?]*\/)?(.*)$/s).exec(pattern) ?? [];
  const names = await glob(rest.replace(/[^*?]+/g, convertPathToPattern), {
    cwd: folder || '.',
    caseSensitiveMatch: !IS_WINDOWS,
    expandDirectories: false,
  });
  if (names.length === 0) throw new UsageError(`No file matches ${pattern}`);
  return names.map((name) => join(folder, name));
}

/** The files that an argument stands for, in the order of their names: `2.json` comes before `10.json`. */
export async function filesOf(argument: string): Promise<string[]> {
  const kind = kindOfArgument(argument);
  if (kind === 'file') return [argument];
  const files = await (kind === 'folder' ? filesInFolder(argument) : filesMatching(argument));
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}
