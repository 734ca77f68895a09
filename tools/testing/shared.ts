import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'vitest';
import { readJson, SHARED } from '../workspace.js';

export function readShared(file) {
  return readJson(join(SHARED, file));
}

/** Tests on the reference data. Without it they skip and say so, unless it is required, as in CI. */
export function describeShared(name, tests) {
  if (existsSync(SHARED) || process.env.UCRI2_REQUIRE_SHARED) return describe(name, tests);
  console.warn(`Skipped, since ../shared is missing: ${name}`);
  return it.skip(`${name} (needs ../shared)`);
}

/** The entries under every `examples` keyword of a schema's root. */
export function upstreamExamples(id, folder = 'apps') {
  return readShared(`upstream/${folder}/${id}.schema.json`).examples ?? [];
}
