import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runNode, scratchFolder } from '../testing/processes.js';
import { appsLeftOut, hashOfShipped, unannounced } from './surface.js';

it('no package has changed without a changeset', () => {
  const gate = runNode(['--import', 'tsx', join(import.meta.dirname, 'gate.ts')]);
  expect(gate).toEqual({ status: 0, stdout: '', stderr: '' });
});

it('a changed or new package needs a changeset of its own', () => {
  const released = { same: { sha256: '1' }, changed: { sha256: '1' }, named: { sha256: '1' } };
  const current = { ...released, changed: { sha256: '2' }, named: { sha256: '2' }, added: { sha256: '1' } };
  expect(unannounced(current, released, ['named'])).toEqual(['changed', 'added']);
});

it('an app needs a changeset of its own when common has one', () => {
  expect(appsLeftOut(['named', 'silent'], ['@ucri2/common', 'named'])).toEqual(['silent']);
  expect(appsLeftOut(['named', 'silent'], ['named'])).toEqual([]);
});

describe('the hash of what a package ships', () => {
  const { dir, write } = scratchFolder();
  const MANIFEST = {
    name: 'app',
    version: '1.0.0',
    dependencies: { jose: '*' },
    devDependencies: { editor: '*', pg: '*', '@ucri2/words': 'workspace:*' },
  };

  /** Everything is at version 1, but for the changes. As JSON, this is YAML too. */
  function lockfileWith(changes) {
    const of = (name) => changes[name] ?? '1';
    const locked = (...names) => Object.fromEntries(names.map((name) => [name, { version: of(name) }]));
    return {
      importers: {
        '.': { devDependencies: locked('tsup', 'typescript', 'vitest') },
        app: {
          dependencies: locked('jose'),
          devDependencies: { ...locked('editor', 'pg'), '@ucri2/words': { version: 'link:../words' } },
        },
        words: { dependencies: locked('plurals') },
      },
      snapshots: {
        [`tsup@${of('tsup')}`]: { dependencies: { esbuild: of('esbuild'), chokidar: of('chokidar') } },
        [`editor@${of('editor')}`]: { dependencies: { parser: of('parser') } },
      },
    };
  }

  const FILES = {
    'pnpm-lock.yaml': lockfileWith({}),
    LICENSE: '',
    'tsconfig.base.json': '',
    'tsup.config.ts': '',
    'tools/packaging/write-declarations.ts': '',
    'app/package.json': MANIFEST,
    'app/src/page.ts': "import 'editor/view'; import '@ucri2/words'; import 'jose';",
    'words/package.json': { name: '@ucri2/words' },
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
    ['app/package.json', { ...MANIFEST, dependencies: { jose: '6' } }],
    ['tsup.config.ts', 'minify'],
    ['words/src/index.ts', 'a sibling that it bundles'],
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
    ['app/package.json', { ...MANIFEST, version: '1.0.1' }],
  ])('does not depend on the folder, or on %s', (name, content) => {
    expect(hashWith({ [name]: content })).toBe(hashWith({}));
  });

  it.each([
    ...['tsup', 'typescript', 'esbuild', 'editor', 'parser', 'plurals'].map((name) => [name, true]),
    ...['vitest', 'chokidar', 'pg', 'jose'].map((name) => [name, false]),
  ])('changes with %s in the lockfile alone: %s', (name, changes) => {
    expect(hashWith({ 'pnpm-lock.yaml': lockfileWith({ [name]: '2' }) }) !== hashWith({})).toBe(changes);
  });

  it('changes with any dependency in the lockfile, where the package bundles pages', () => {
    const pages = { 'app/build/write-pages.ts': '' };
    expect(hashWith({ ...pages, 'pnpm-lock.yaml': lockfileWith({ jose: '2' }) })).not.toBe(hashWith(pages));
  });
});
