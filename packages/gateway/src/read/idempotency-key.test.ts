import { expect, it } from 'vitest';
import { keyIn } from './idempotency-key.js';

const LONG = 'k'.repeat(255);

it.each([
  ['k, k', 'k'],
  ['k,k,k', 'k'],
  ['"k"', 'k'],
  ['"k", "k"', 'k'],
  ['"say \\"k\\""', 'say "k"'],
  ['E-1, north, E-1, north', 'E-1, north'],
  [`"${LONG}", "${LONG}"`, LONG],
])('takes %s for the plain key', (header, key) => {
  expect(keyIn(header)).toBe(key);
});

it.each(['kk', 'k, l', 'k, kk', '"k', '""', '"k" or "l"'])('takes %s as it is', (header) => {
  expect(keyIn(header)).toBe(header);
});

it.each([undefined, '', `${LONG}k`])('refuses a key that is missing or too long', (header) => {
  expect(() => keyIn(header)).toThrow('255 characters');
});
