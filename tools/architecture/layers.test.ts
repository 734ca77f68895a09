import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { APPS } from '../testing/messages.js';
import { manifestOf, packageDirs } from '../workspace.js';
import { packagesImportedIn } from './import-graph.js';
import { mayImport } from './layers.js';

const appPackages = APPS.map(({ packageDir }) => basename(packageDir));

describe.each(packageDirs().map((dir) => [basename(dir), dir]))('%s', (name, dir) => {
  const ownPackages = (dependencies) =>
    Object.keys(dependencies ?? {}).flatMap((each) => /^@ucri2\/(.+)/.exec(each)?.[1] ?? []);
  const { dependencies, devDependencies } = manifestOf(dir);
  const imported = packagesImportedIn(join(dir, 'src'));

  it('imports and depends on earlier layers only', () => {
    const used = [...imported, ...ownPackages(dependencies)];
    expect(used.filter((other) => !mayImport(name, other, appPackages))).toEqual([]);
  });

  it('declares each package that it imports', () => {
    const declared = ownPackages({ ...dependencies, ...devDependencies });
    expect(imported.filter((other) => !declared.includes(other))).toEqual([]);
  });
});

it('no helper within a package imports from tools', () => {
  const folders = packageDirs()
    .map((dir) => join(dir, 'src', 'testing'))
    .filter(existsSync);
  const helpers = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  expect(helpers.length).toBeGreaterThan(0);
  expect(helpers.filter((file) => /from '.*tools\//.test(readFileSync(file, 'utf8')))).toEqual([]);
});

it('finds the imports of a package', () => {
  const sandbox = packageDirs().find((dir) => basename(dir) === 'sandbox');
  expect(packagesImportedIn(join(sandbox, 'src'))).toEqual(expect.arrayContaining(['apps', 'client']));
});

it.each([
  ['incident-transfer', 'patient-transfer'],
  ['common', 'incident-transfer'],
  ['german', 'incident-transfer'],
  ['apps', 'client'],
  ['control-room', 'apps'],
  ['control-room', 'incident-transfer'],
  ['gateway', 'sandbox'],
  ['gateway', 'conformance'],
  ['conformance', 'workbench'],
])('%s may not import %s', (importer, imported) => {
  expect(mayImport(importer, imported, appPackages)).toBe(false);
});
