import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../../packages/common/src/json/compare-text.js';
import { ROOT } from '../workspace.js';
import { hashOf, normalise } from './normalise.js';
import type { SchemaSet } from './schema-sets.js';

export const LOCK_FILE = join(ROOT, 'tools', 'upstream', 'upstream.lock.json');

/** Records upstream's constraints by their hash, so that the tests see drift without upstream's files. */
export function writeLock(upstream: SchemaSet): void {
  const entries = [...upstream]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, { schema, commit }]) => [id, { commit, sha256: hashOf(normalise(schema)) }]);
  writeFileSync(LOCK_FILE, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
}
