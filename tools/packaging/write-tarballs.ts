import { execSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { ROOT, TARBALLS } from '../workspace.js';

// A tarball of an earlier version would be caught by `npm install tarballs/*`.
rmSync(TARBALLS, { recursive: true, force: true });
// Unlike npm, pnpm turns `workspace:*` into an exact version and adds the root's licence.
execSync('npm run pnpm -- --filter "./packages/*" pack --pack-destination tarballs', {
  cwd: ROOT,
  encoding: 'utf8',
});
for (const file of readdirSync(TARBALLS)) console.log(`tarballs/${file}`);
