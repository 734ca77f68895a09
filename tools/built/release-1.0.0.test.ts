import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { typeScriptProject } from '../testing/compile.js';
import { runNode } from '../testing/processes.js';
import { fixturesOf, projectPinning } from '../testing/releases.js';

// A program, what it printed with release 1.0.0, and two of that release's tarballs.
const FIXTURES = fixturesOf('1.0.0');

function expectProgramToWork({ dir, write, compile }) {
  write('program.ts', readFileSync(join(FIXTURES, 'program.ts')));
  expect(compile()).toBe('');
  const stdout = readFileSync(join(FIXTURES, 'program.txt'), 'utf8');
  expect(runNode(['program.js'], { cwd: dir })).toEqual({ status: 0, stdout, stderr: '' });
}

describe('a program written against release 1.0.0', () => {
  const current = typeScriptProject();
  const pinned = projectPinning('1.0.0', ['incident-transfer']);

  it('compiles, and prints what it printed then', () => {
    expectProgramToWork(current);
  });

  it('does so too with its app pinned at 1.0.0, on its own copy of common, under the new client', () => {
    expectProgramToWork(pinned);
  });

  it('is told to upgrade that app before a control room can use it', () => {
    pinned.write(
      'room.js',
      `import { openControlRoom } from '@ucri2/control-room';
      import { app } from '@ucri2/incident-transfer';
      const account = { baseUrl: 'http://127.0.0.1:1', oid: '2.999.1', username: 'north', password: '' };
      await openControlRoom({ ...account, apps: [app], database: {} }).catch(console.log);`,
    );
    expect(runNode(['room.js'], { cwd: pinned.dir }).stdout).toMatch(
      /^TypeError: .* Upgrade @ucri2\/incident-transfer/,
    );
  });
});
