import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../workspace.js';

const MANUAL = readFileSync(join(ROOT, 'docs', 'gateway.md'), 'utf8');

/** The code that the gateway's manual prints in this language, and that has these words. */
export function printedBlock(language, words = '') {
  const blocks = [...MANUAL.matchAll(/^```(\w+)\n(.*?)\n```$/gms)];
  return blocks.find(([, name, code]) => name === language && code.includes(words))[2];
}

/** The manual's expression that turns `opening` into the class `Incident`, for this JSON library. */
export function printedConversion(library) {
  return new RegExp(`^\\| ${library} \\| \`(.+?)\` \\|$`, 'm').exec(MANUAL)[1];
}
