import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runNode, scratchFolder } from '../testing/processes.js';
import { hashOfShipped, unannounced } from './surface.js';

it('no package has changed without a changeset', () => {
  const gate = runNode(['--import', 'tsx', join(import.meta.dirname, 'gate.ts')]);
  expect(gate).toEqual({ status: 0, stdout: '', stderr: '' });
});

it('a changed or new package needs a changeset of its own', () => {
  const released = { same: { sha256: '1' }, changed: { sha256: '1' }, named: { sha256: '1' } };
  const current = { ...released, changed: { sha256: '2' }, named: { sha256: '2' }, added: { sha256: '1' } };
  expect(unannounced(current, released, ['named'])).toEqual(['changed', 'added']);
});

describe('the hash of what a package ships', () => {
  const { dir, write } = scratchFolder();
  const FILES = {
    'package.json': { devDependencies: { tsup: '1', typescript: '1', vitest: '1' } },
    LICENSE: '',
    'tsconfig.base.json': '',
    'tsup.config.ts': '',
    'tools/packaging/write-declarations.ts': '',
    'app/package.json': { name: 'app', version: '1.0.0' },
    'app/src/index.ts': 'one\ntwo\n',
  };
  let checkouts = 0;

  function hashWith(changes) {
    const root = `checkout-${checkouts++}`;
    for (const [name, content] of Object.entries({ ...FILES, ...changes })) write(`${root}/${name}`, content);
    return hashOfShipped(join(dir, root, 'app'), join(dir, root));
  }

  it.each([
    ['app/src/index.ts', 'one\nthree\n'],
    ['app/src/internal/helper.ts', ''],
    ['app/src/generated.ts', ''],
    ['app/schemas/1.0/incident.schema.json', {}],
    ['app/README.md', ''],
    ['app/package.json', { name: 'app', version: '1.0.0', dependencies: { jose: '6' } }],
    ['tsup.config.ts', 'minify'],
    ['package.json', { devDependencies: { tsup: '2', typescript: '1' } }],
  ])('changes with %s', (name, content) => {
    expect(hashWith({ [name]: content })).not.toBe(hashWith({}));
  });

  it.each([
    ['app/src/index.ts', 'one\r\ntwo\r\n'],
    ['app/src/index.test.ts', ''],
    ['app/src/testing/helper.ts', ''],
    ['app/src/.index.ts', ''],
    ['app/src/index.ts.orig', ''],
    ['app/dist/leftover.json', ''],
    ['app/CHANGELOG.md', ''],
    ['app/package.json', { name: 'app', version: '1.0.1' }],
    ['package.json', { devDependencies: { tsup: '1', typescript: '1', vitest: '2' } }],
  ])('does not depend on the folder, or on %s', (name, content) => {
    expect(hashWith({ [name]: content })).toBe(hashWith({}));
  });
});
