// Kept out of the build: a build that rewrote these files would hide that they were stale.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expectedFiles, presentFiles } from './committed-files.js';

const files = await expectedFiles();
for (const file of presentFiles()) rmSync(file);
for (const [file, content] of files) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
console.log(`Wrote ${files.size} schemas and reference pages.`);
