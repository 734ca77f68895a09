import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksIn } from '../../testing/markdown.js';
import { ROOT } from '../../workspace.js';

const MANUAL = readFileSync(join(ROOT, 'docs', 'gateway.md'), 'utf8');

/** The code that the gateway's manual prints in this language, and that has these words. */
export function printedBlock(language, words = '') {
  return blocksIn(MANUAL, language).find((code) => code.includes(words));
}

/** The manual's expression that turns `opening` into the class `Incident`, for this JSON library. */
export function printedConversion(library) {
  return new RegExp(`^\\| ${library} \\| \`(.+?)\` \\|$`, 'm').exec(MANUAL)[1];
}
