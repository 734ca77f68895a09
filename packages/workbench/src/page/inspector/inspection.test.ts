import { expect, it } from 'vitest';
import { textOf } from './inspection.js';

it.each([
  ['bare carriage returns', '{"a":1}\r{"a":2}\r', '{"a":1},\n{"a":2}'],
  ['a cut-off last line', '{"a":1}\n{"a":2}\n{"a', '{"a":1},\n{"a":2},\n{"a'],
  ['a cut-off second line', '{"a":1}\n{"a', '{"a":1},\n{"a'],
])('makes a list of JSON Lines with %s', async (_, file, lines) => {
  expect(await textOf(new Blob([file]))).toMatchObject({ value: `{"messages": [\n${lines}\n]}` });
});

it.each(['{"a":1}\n', '{"messages":[\n{"a":1}\n]}', '{"messages":[{"a":1},\n{"a":2}]}'])(
  'leaves the single text %j as it is',
  async (file) => {
    expect(await textOf(new Blob([file]))).toMatchObject({ value: file });
  },
);
