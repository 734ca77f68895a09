import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from './parse.js';
import { scanJson } from './scan-json.js';

const value = { note: '„Tür“ – 5 € 🚑' };
const text = JSON.stringify(value);
const utf16 = (content) => Buffer.from(content, 'utf16le');
const latin1 = (content) => Buffer.from(content, 'latin1');

describe('bytes', () => {
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(text)],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(text).swap16()],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
    ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
    ['text with a mark', `\ufeff${text}`],
  ])('are read from %s', (_, input) => {
    expect(parse(input)).toEqual({ ok: true, value, warnings: [] });
  });

  it('are read from Windows-1252 with a warning, 0x80 to 0x9F included', () => {
    expect(parse(latin1('"\x84Fu\xdf\x93 T\xfcr \x96 5 \x80"'))).toMatchObject({
      value: '„Fuß“ Tür – 5 €',
      warnings: [{ code: 'legacy-encoding' }],
    });
  });

  it.each([
    ['a mix of UTF-8 and Windows-1252', Buffer.concat([Buffer.from('"Tür '), latin1('Tür"')])],
    ['a mix without an umlaut in UTF-8', Buffer.concat([Buffer.from('"Yıldız '), latin1('Tür"')])],
    ['a mix with a dash in UTF-8', Buffer.concat([Buffer.from('"– '), latin1('Tür"')])],
    ['a byte that Windows-1252 lacks', latin1('"\x81"')],
    ['half a UTF-16 unit', utf16(text).subarray(0, -1)],
    ['UTF-32', Buffer.from([0x7b, 0, 0, 0, 0x7d, 0, 0, 0])],
  ])('are refused for %s', (_, input) => {
    expect(parse(input).issues).toMatchObject([{ code: 'invalid-encoding' }]);
  });
});

describe('JSON text', () => {
  it.each([
    ['{"a": 1\n "b": 2}', 'a comma or } is expected at line 2, column 2'],
    ['{"a": "C:\\Users"}', 'a valid escape is expected at line 1, column 10'],
    ['{"a": 1} {}', 'the end is expected at line 1, column 10'],
    ['', 'it ends too early at line 1, column 1'],
  ])('%j gets the place of its syntax error', (input, message) => {
    expect(parse(input).issues).toMatchObject([
      { code: 'invalid-json', path: '', message: `is not JSON: ${message}` },
    ]);
  });

  it.each([
    ['{"a":1,"a":1}', '/a'],
    ['{"a" : 1, "\\u0061"\n: 2}', '/a'],
    ['{"list":[{},{"a/b":{"x":1},"a/b":2}]}', '/list/1/a~1b'],
    ['{"a":"\\":","b":1,"b":2}', '/b'],
    ['{"__proto__":1,"__proto__":2}', '/__proto__'],
  ])('%j is refused for its duplicate key', (input, path) => {
    expect(parse(input).issues).toMatchObject([{ code: 'duplicate-key', path }]);
  });

  it.each([
    ['{\r\n  "a": 1,\r\n}', 'no trailing comma: a key in double quotes is expected at line 3, column 1'],
    ['{"a": 1 // one\n}', 'no comments'],
    ['{"a": NaN}', 'no NaN'],
    ["{'a': 1}", 'no other quotes'],
    ['```json\n{}\n```', 'no Markdown'],
  ])('%j gets the cause of its syntax error', (input, cause) => {
    expect(parse(input).issues[0].message).toContain(cause);
  });

  it('warns of an integer that is rounded', () => {
    expect(parse('{"id":12345678901234567890}').warnings).toMatchObject([
      { code: 'imprecise-number', path: '/id' },
    ]);
  });

  it('is judged by the scanner as JSON.parse judges it, with any one character changed', () => {
    const stray = fc.constantFrom('', ...'{}[]",:\\ \n0-.eu\u0001');
    fc.assert(
      fc.property(fc.json({ maxDepth: 3 }), fc.nat(), stray, (json, place, character) => {
        expect(parse(json).value).toEqual(JSON.parse(json));
        const at = place % json.length;
        const changed = json.slice(0, at) + character + json.slice(at + 1);
        const isRefused = scanJson(changed, []).some(({ code }) => code === 'invalid-json');
        if (isRefused) expect(() => JSON.parse(changed)).toThrow();
        else expect(() => JSON.parse(changed)).not.toThrow();
      }),
      { seed: 112, numRuns: 2000 },
    );
  });
});
