import { parse } from '@ucri2/common/internal';
import { describe, expect, it } from 'vitest';
import { locate } from './locate.js';

function marked(text, path, detail) {
  const [{ from, to }] = locate(text, [{ path, detail }]);
  return text.slice(from, to);
}
const message = '{"a": "\\u00e4\\n", "list": [1, {"a/b": false}], "place": {"Lat": 1}, "a": 2}';

describe.each([
  ['a message', message, '', (part) => part],
  [
    "an envelope's data",
    JSON.stringify({ payload: { data: message } }).replace('list', '\\u006cist'),
    '/payload/data',
    (part) => JSON.stringify(part).slice(1, -1),
  ],
])('in %s', (_, text, prefix, asWritten) => {
  it.each([
    ['a value with its key', '/list/1/a~1b', '"a/b": false'],
    ['an item', '/list/0', '1'],
    ['an object by its key alone', '/place', '"place"'],
    ['a missing field at its object', '/place/lon', '"place"'],
    ['a missing field at the root', '/absent', '{'],
    ['a key in another letter case', '/place/lat', '"Lat": 1'],
    ['the second of two equal keys', '/a', '"a": 2'],
  ])('marks %s', (_, path, part) => {
    expect(marked(text, prefix + path)).toBe(asWritten(part));
  });
});

it.each([
  ['{\n  "a": 1,\n  b: 2\n}', 'b'],
  ['{"a": [1 \n', '1'],
])('marks where the syntax of %j breaks, within an envelope too', (text, character) => {
  const [{ detail }] = parse(text).issues;
  expect(marked(text, '', detail)).toBe(character);
  expect(marked(JSON.stringify({ payload: { data: text } }), '/payload/data', detail)).toBe(character);
});
