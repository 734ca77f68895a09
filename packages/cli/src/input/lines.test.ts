import { expect, it } from 'vitest';
import { linesOf } from './lines.js';

it.each([
  [['{"a":1}\r{"a":2}\r'], ['{"a":1}', '{"a":2}']],
  [['{"a":\r1}\n{"a":2}'], ['{"a":\r1}', '{"a":2}']],
  [
    ['{"a":1}\r', '\n{"a":2}\r\n'],
    ['{"a":1}', '{"a":2}'],
  ],
])('splits the chunks %j into %j', async (chunks, wanted) => {
  const lines = [];
  for await (const line of linesOf(chunks.map((chunk) => Buffer.from(chunk))))
    lines.push(String(line).trim());
  expect(lines.filter(Boolean)).toEqual(wanted);
});
