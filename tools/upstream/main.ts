import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeLock } from './lock.js';
import { REPOSITORY } from './pins.js';
import { reportOn } from './report.js';
import { ownSchemas, schemasInFolder, schemasInGit } from './schema-sets.js';

const USAGE = 'Usage: npm run upstream:diff -- [--from <folder or git URL>] [--ref <ref>] [--write-lock]';

function run(): number {
  const { values } = parseArgs({
    options: { from: { type: 'string' }, ref: { type: 'string' }, 'write-lock': { type: 'boolean' } },
  });
  const from = values.from ?? REPOSITORY;
  // npm runs a script in the root, and says where it was called from.
  const folder = resolve(process.env.INIT_CWD ?? '', from);
  const isLocal = existsSync(folder);
  const isPlainFolder = isLocal && values.ref === undefined && !existsSync(join(folder, 'HEAD'));
  if (isPlainFolder && values['write-lock'])
    throw new Error('The lock records commits, so it needs a git source');

  const upstream = isPlainFolder
    ? schemasInFolder(folder)
    : schemasInGit(isLocal ? folder : from, values.ref);
  if (values['write-lock']) writeLock(upstream);
  const { lines, differences } = reportOn(ownSchemas(), upstream);
  console.log(lines.join('\n'));
  return differences === 0 ? 0 : 1;
}

try {
  process.exitCode = run();
} catch (error) {
  console.error(`${(error as Error).message.trim()}\n${USAGE}`);
  process.exitCode = 2;
}
