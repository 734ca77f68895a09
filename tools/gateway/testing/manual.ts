import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../workspace.js';

const MANUAL = readFileSync(join(ROOT, 'docs', 'gateway.md'), 'utf8');

export function blocksIn(markdown, language) {
  const blocks = [...markdown.matchAll(/^```(\w+)\n(.*?)\n```$/gms)];
  return blocks.filter(([, name]) => name === language).map(([, , code]) => code);
}

/** The code that the gateway's manual prints in this language, and that has these words. */
export function printedBlock(language, words = '') {
  return blocksIn(MANUAL, language).find((code) => code.includes(words));
}

/** The manual's expression that turns `opening` into the class `Incident`, for this JSON library. */
export function printedConversion(library) {
  return new RegExp(`^\\| ${library} \\| \`(.+?)\` \\|$`, 'm').exec(MANUAL)[1];
}
