// npm accepts provenance only from a manifest that names the repository in which the workflow runs.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { manifestOf, packageDirs } from '../workspace.js';

const { GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;
if (!GITHUB_SERVER_URL || !GITHUB_REPOSITORY)
  throw new Error('Publish from the release workflow, for provenance');

for (const dir of packageDirs()) {
  const url = `git+${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}.git`;
  const manifest = {
    ...manifestOf(dir),
    repository: { type: 'git', url, directory: `packages/${basename(dir)}` },
  };
  writeFileSync(join(dir, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
