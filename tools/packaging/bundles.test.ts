import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FOREIGN_REMARK } from '../../packages/common/src/v0.1/remarks.js';
import { APPS } from '../testing/messages.js';
import { manifestOf, packageDirs, ROOT } from '../workspace.js';
import { bundleOf } from './bundle.js';

const BUDGET = 20_000;

describe.each(APPS)('the bundle of $specifier', async ({ specifier, packageDir, app }) => {
  const { code, gzippedBytes, inputs } = await bundleOf(specifier);

  it('is within the size budget', () => {
    expect(gzippedBytes).toBeLessThanOrEqual(BUDGET);
  });

  it('holds nothing but the app and common: no other app, no TypeBox', () => {
    const packages = new Set(inputs.map((file) => /^packages\/([^/]+)\/dist\//.exec(file)?.[1] ?? file));
    expect([...packages].sort()).toEqual([basename(packageDir), 'common'].sort());
  });

  it('holds a draft only if it is one', () => {
    const signs = [
      inputs.some((file) => file.includes('/v0.1/')),
      code.includes('"0.1"'),
      code.includes(FOREIGN_REMARK.message),
    ];
    expect(signs).toEqual(Array(3).fill(app.version === '0.1'));
  });
});

it("the all-in-one package has exactly the packages' third-party dependencies", () => {
  const all = packageDirs().flatMap((dir) => Object.entries(manifestOf(dir).dependencies ?? {}));
  const thirdParty = all.filter(([name]) => !name.startsWith('@ucri2/'));
  expect(manifestOf(ROOT).dependencies).toEqual(Object.fromEntries(thirdParty));
});
