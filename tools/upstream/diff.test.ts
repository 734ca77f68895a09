import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runsOf } from '../testing/seeds.js';
import { SEED, withValue } from '../testing/values.js';
import { readJson } from '../workspace.js';
import { compare } from './compare.js';
import { LOCK_FILE } from './lock.js';
import { hashOf, normalise, OID_PATTERNS } from './normalise.js';
import { DRAFT_COMMITS, RELEASE_COMMIT } from './pins.js';
import { ownSchemas, versionOf } from './schema-sets.js';

const code = { type: 'string', pattern: '^a', format: 'uuid', minLength: 2, maxLength: 9 };
const ours = {
  type: 'object',
  additionalProperties: false,
  minProperties: 1,
  required: ['code', 'size'],
  anyOf: [{ required: ['code'] }, { required: ['tags'] }],
  properties: {
    code,
    size: { type: 'integer', minimum: 1, maximum: 9 },
    tags: { type: 'array', minItems: 1, maxItems: 3, items: { type: 'string', enum: ['x', 'y'] } },
  },
};
const [BREAKING, COMPATIBLE] = [true, false];

describe('the diff', () => {
  it.each([
    ['/properties/code/type', 'number', '/code', BREAKING],
    ['/properties/size/type', 'number', '/size', COMPATIBLE],
    ['/properties/code/pattern', '^b', '/code', BREAKING],
    ['/properties/code/pattern', undefined, '/code', COMPATIBLE],
    ['/properties/code/format', 'date', '/code', BREAKING],
    ['/properties/code/minLength', 3, '/code', BREAKING],
    ['/properties/code/minLength', 1, '/code', COMPATIBLE],
    ['/properties/code/maxLength', 8, '/code', BREAKING],
    ['/properties/code/maxLength', 10, '/code', COMPATIBLE],
    ['/properties/size/minimum', 2, '/size', BREAKING],
    ['/properties/size/maximum', 10, '/size', COMPATIBLE],
    ['/properties/size/multipleOf', 2, '/size', BREAKING],
    ['/properties/tags/minItems', 0, '/tags', COMPATIBLE],
    ['/properties/tags/maxItems', 2, '/tags', BREAKING],
    ['/properties/tags/items', undefined, '/tags', COMPATIBLE],
    ['/properties/tags/items/enum', ['x'], '/tags/*', BREAKING],
    ['/properties/tags/items/enum', ['x', 'y', 'z'], '/tags/*', COMPATIBLE],
    ['/properties/tags', undefined, '/tags', BREAKING],
    ['/properties/description', { type: 'string' }, '/description', COMPATIBLE],
    ['/required', ['code', 'size', 'tags'], '/tags', BREAKING],
    ['/required', ['code'], '/size', COMPATIBLE],
    ['/additionalProperties', undefined, '', COMPATIBLE],
    ['/minProperties', 2, '', BREAKING],
    ['/anyOf/1', undefined, '', BREAKING],
  ])('catches %s set to %j, and so does the lock', (pointer, value, path, breaking) => {
    const theirs = normalise(withValue(ours, pointer, value));
    expect(compare(normalise(ours), theirs)).toMatchObject([{ path, breaking }]);
    expect(hashOf(theirs)).not.toBe(hashOf(normalise(ours)));
  });

  it('takes a new required field for breaking', () => {
    const theirs = { ...withValue(ours, '/properties/name', code), required: [...ours.required, 'name'] };
    expect(compare(normalise(ours), normalise(theirs))).toMatchObject([{ path: '/name', breaking: true }]);
  });

  it('ignores references, annotations, order and the two ways to close an object', () => {
    const { additionalProperties: _, ...open } = ours;
    const theirs = {
      $defs: { 'code.json': { ...code, maxLength: undefined, title: 'Code' } },
      ...open,
      description: 'Other words',
      unevaluatedProperties: false,
      required: ours.required.toReversed(),
      anyOf: ours.anyOf.toReversed(),
      properties: { ...ours.properties, code: { $ref: '#/$defs/code.json', maxLength: 9, examples: ['ab'] } },
    };
    expect(normalise(JSON.parse(JSON.stringify(theirs)))).toEqual(normalise(ours));
  });

  it('is right that the two OID patterns accept the same strings', () => {
    const [upstream, linear] = Object.values(OID_PATTERNS).map((pattern) => new RegExp(pattern));
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'01..x'), maxLength: 8 }), (text) => {
        expect(linear.test(text)).toBe(upstream.test(text));
      }),
      { ...SEED, numRuns: runsOf(2000) },
    );
  });
});

it("every committed schema has the constraints that the lock records of upstream's", () => {
  const entries = [...ownSchemas()].map(([id, { schema }]) => [
    id,
    { commit: DRAFT_COMMITS[versionOf(id)] ?? RELEASE_COMMIT, sha256: hashOf(normalise(schema)) },
  ]);
  expect(Object.fromEntries(entries)).toEqual(readJson(LOCK_FILE));
});
