import { expect, it } from 'vitest';
import { createMemorySeen } from './seen.js';

it('the default seen forgets its oldest key once it is full', () => {
  const seen = createMemorySeen(2);
  for (const key of 'abc') seen.add(key);
  expect([...'abc'].map(seen.has)).toEqual([false, true, true]);
});
