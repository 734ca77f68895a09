import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'vitest';
import { readJson, SHARED } from '../workspace.js';

export function readShared(file) {
  return readJson(join(SHARED, file));
}

/**
 * Tests on one folder of the reference data. Without the data they skip and say so. They fail instead if
 * `UCRI2_REQUIRE_SHARED` is 1, or names that folder.
 */
function describeOn(folder, name, tests) {
  const isRequired = ['1', folder].includes(process.env.UCRI2_REQUIRE_SHARED);
  if (isRequired || existsSync(join(SHARED, folder))) return describe(name, tests);
  console.warn(`Skipped, since ../shared/${folder} is missing: ${name}`);
  return it.skip(`${name} (needs ../shared/${folder})`);
}

/** For the standard's own files, which `npm run upstream:fetch` brings. */
export const describeUpstream = (name, tests) => describeOn('upstream', name, tests);

export const describeShared = (name, tests) => describeOn('inputs', name, tests);

/** The entries under every `examples` keyword of a schema's root. */
export function upstreamExamples(id, folder = 'apps') {
  return readShared(`upstream/${folder}/${id}.schema.json`).examples ?? [];
}
