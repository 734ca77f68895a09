import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { inject } from 'vitest';
import { ROOT } from '../workspace.js';
import { childEnv, QUICK_START, runNode } from './processes.js';

export const COMMAND = join(ROOT, 'packages', 'cli', 'dist', 'ucri2.js');

/** Runs the built command as a process. */
export function ucri2(args, input, options) {
  return runNode([COMMAND, ...args], { input, needsPglite: args[0] === 'demo', ...options });
}

/** Starts the command without blocking, for a test that serves it or talks to it. The caller ends a server. */
export function startUcri2(args, { command = COMMAND, env, ...options } = {}) {
  const nodeFlags = args[0] === 'workbench' ? [QUICK_START, ...(inject('pgliteFlags') ?? [])] : [];
  const child = spawn(process.execPath, [...nodeFlags, command, ...args], {
    env: { ...childEnv(), ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));

  /** Waits until standard output matches, and gives the match. */
  async function printed(pattern) {
    while (!pattern.test(output.stdout)) {
      const next = await Promise.race([once(child.stdout, 'data'), ended]);
      if (!Array.isArray(next)) throw new Error(`The command has ended: ${next.stdout}${next.stderr}`);
    }
    return pattern.exec(output.stdout);
  }
  function stop() {
    child.kill();
    return ended;
  }
  return { child, output, ended, printed, stop };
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
