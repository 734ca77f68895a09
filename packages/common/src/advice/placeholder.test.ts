import { expect, it } from 'vitest';
import { isPlaceholderId } from './placeholder.js';

it.each([
  ['00000000-0000-0000-0000-000000000000', true],
  ['ffffffff-ffff-ffff-ffff-ffffffffffff', true],
  ['FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF', true],
  ['00000000000000000000000000000000', true],
  ['00000000-0000-0000-0000-000000000001', false],
  ['6c1f0a52-93be-4d17-8e40-5b7a2d9c3f18', false],
  ['0', false],
])('%s is a placeholder id: %s', (id, expected) => {
  expect(isPlaceholderId(id)).toBe(expected);
});
