import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

// A short process ends before V8's optimised code for PGlite pays off, and compiling that takes four seconds.
// Any flag for V8 slows the start of Node, so it is only for a process that may need PGlite.
export const QUICK_START = '--liftoff-only';

/** The environment for a process that talks only to loopback. Extra certificates would treble the time that Node needs to start. */
export function childEnv() {
  const isNeeded = ([name]) => !name.startsWith('UCRI2_') && name !== 'NODE_EXTRA_CA_CERTS';
  return Object.fromEntries(Object.entries(process.env).filter(isNeeded));
}

export function runNode(args, { needsPglite = true, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    needsPglite ? [QUICK_START, ...args] : args,
    {
      encoding: 'utf8',
      env: childEnv(),
      timeout: 100_000,
      maxBuffer: 2 ** 26,
      ...options,
    },
  );
  return { status, stdout, stderr };
}

/** A folder that lasts as long as the test file. `write` gives the path of the new file. */
export function scratchFolder() {
  const dir = mkdtempSync(join(tmpdir(), 'ucri2-scratch-'));
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
  function write(name, content) {
    const file = join(dir, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(
      file,
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
    );
    return file;
  }
  return { dir, write };
}
