import { readFileSync } from 'node:fs';
import { Type } from 'typebox';
import { describe, expect, it } from 'vitest';
import { expectedFiles, presentFiles } from './committed-files.js';
import { assertSupported } from './definition.js';

describe('the generator', () => {
  it('has written the committed schemas and reference pages (else run npm run generate)', async () => {
    const expected = await expectedFiles();
    expect(presentFiles().sort()).toEqual([...expected.keys()].sort());
    for (const [file, content] of expected) expect(readFileSync(file, 'utf8'), file).toBe(content);
  });

  it.each([
    ['the keyword multipleOf', Type.Number({ multipleOf: 2 })],
    ['the keyword uniqueItems', Type.Array(Type.String(), { uniqueItems: true })],
    ['the keyword const', Type.Array(Type.Literal('a'))],
    ['the keyword minLength', Type.Number({ minLength: 1 })],
    ['the format email', Type.String({ format: 'email' })],
    ['the type null', Type.Null()],
    ['the type undefined', Type.Union([Type.String(), Type.Number()])],
    ['additionalProperties', Type.Object({}, { additionalProperties: Type.String() })],
    ['minProperties', Type.Object({}, { additionalProperties: false, minProperties: 2 })],
    ['anyOf', Type.Object({ a: Type.String() }, { anyOf: [{ required: ['a'], maxProperties: 1 }] })],
    [
      'a choice of fields',
      Type.Object({ a: Type.String() }, { additionalProperties: false, minProperties: 1 }),
    ],
  ])('fails on %s, which a guard would ignore', (what, field) => {
    expect(() => assertSupported(Type.Object({ field }), 'Message')).toThrow(
      new RegExp(`^Message/field.*does not support ${what}`),
    );
  });
});
