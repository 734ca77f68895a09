import { expect, it } from 'vitest';
import changelog from '../../.changeset/changelog.mjs';

it("names a dependency's new version, and repeats none of its entries", () => {
  const dependencies = [{ name: '@ucri2/common', newVersion: '1.2.0' }];
  expect(changelog.getDependencyReleaseLine([{ summary: 'A new type.' }], dependencies)).toBe(
    '- Uses @ucri2/common 1.2.0. npm installs that by itself.',
  );
  expect(changelog.getDependencyReleaseLine([], [])).toBe('');
});

it('keeps the lines of an entry together', () => {
  expect(changelog.getReleaseLine({ summary: 'First.\nSecond.\n' })).toBe('- First.\n  Second.');
});
