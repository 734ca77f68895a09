import { join } from 'node:path';
import { ROOT } from '../workspace.js';
import { runNode } from './processes.js';

export const COMMAND = join(ROOT, 'packages', 'cli', 'dist', 'ucri2.js');

/** Runs the built command as a process. */
export function ucri2(args, input, options) {
  return runNode([COMMAND, ...args], { input, ...options });
}

export function jsonLines(values) {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

export function parseLines(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
