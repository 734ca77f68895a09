// Puts the standard's schemas, with their examples, where the tests look for them. They carry no licence,
// so that place is outside the checkout.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { SHARED } from '../workspace.js';
import { filesInGit } from './git.js';
import { RELEASE_COMMIT, REPOSITORY, SUPERSEDED } from './pins.js';
import { schemaFilesInGit } from './schema-sets.js';

const API_FILE = /^api\/crm\/2\.0\.0\/(ucriErrorCodes|ucrm-client-bundled)\.json$/;

const { from } = parseArgs({ options: { from: { type: 'string', default: REPOSITORY } } }).values;
const target = join(SHARED, 'upstream');
if (existsSync(target)) throw new Error(`${target} exists already. Remove it to fetch it again.`);

const superseded = filesInGit(
  from,
  SUPERSEDED.commit,
  (path) => path.startsWith(`apps/${SUPERSEDED.version}/`) && path.endsWith('.schema.json'),
);
const files = [
  ...schemaFilesInGit(from),
  ...filesInGit(from, RELEASE_COMMIT, (path) => API_FILE.test(path)),
  ...superseded.map((file) => ({ ...file, path: file.path.replace(/^apps/, 'superseded') })),
];
for (const { path, text } of files) {
  mkdirSync(dirname(join(target, path)), { recursive: true });
  writeFileSync(join(target, path), text);
}
console.log(`Wrote ${files.length} files to ${target}.`);
