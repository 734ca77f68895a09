import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { walk } from '../../packages/common/src/read/walk.js';
import { toShape } from '../../packages/common/src/schema/shape.js';
import { MESSAGES } from '../testing/messages.js';
import { brief } from '../testing/results.js';
import { runsOf } from '../testing/seeds.js';
import { describeUpstream, readShared } from '../testing/shared.js';
import { fullSample, placesIn, replacementsFor, SEED, valid, withValue } from '../testing/values.js';
import { ownSchemas } from '../upstream/schema-sets.js';

function* singleFaults(message, schema) {
  for (const place of placesIn(message, schema)) {
    for (const value of replacementsFor(place)) yield withValue(message, place.path, value);
  }
}

/** Returns the issue codes that came up. */
function expectAgreement({ kind, schema }, ajv, message) {
  const codes = new Set();
  const shape = toShape(schema);
  for (const value of [message, ...singleFaults(message, schema)]) {
    const result = kind.validate(value);
    const verdicts = {
      guard: kind.is(value),
      validate: result.ok,
      walker: walk(value, shape, 'validate').ok,
    };
    const wanted = ajv(value);
    if (Object.values(verdicts).includes(!wanted)) expect.fail(JSON.stringify({ wanted, verdicts, value }));
    for (const { code } of result.issues ?? []) codes.add(code);
  }
  return codes;
}

const compile = (schema, strict) => addFormats(new Ajv2020({ strict })).compile(schema);

describe('the guard, the walker and a strict Ajv', () => {
  it('are compared on every committed schema', () => {
    expect(MESSAGES.map(({ id }) => id).sort()).toEqual([...ownSchemas().keys()].sort());
  });

  it.each(MESSAGES)('agree on $id, valid and with each single fault', (message) => {
    const ajv = compile(message.schema, true);
    fc.assert(
      fc.property(valid(message.schema), (value) => {
        expect(message.kind.is(value)).toBe(true);
        expectAgreement(message, ajv, value);
      }),
      { ...SEED, numRuns: runsOf(4), endOnFailure: true },
    );
    expect(expectAgreement(message, ajv, fullSample(message.schema))).toContain('missing-field');
  });

  it.each(MESSAGES)('name the same faults of $id, however many there are', ({ kind, schema }) => {
    const message = fullSample(schema);
    const leaves = placesIn(message, schema).filter(({ value }) => typeof value !== 'object');
    fc.assert(
      fc.property(fc.subarray(leaves, { minLength: 1 }), (places) => {
        const value = places.reduce((faulty, { path }) => withValue(faulty, path, null), message);
        // A committed schema has no guards, so this walk looks at every member.
        const { issues } = walk(value, toShape(schema), 'validate');
        expect(brief(kind.validate(value).issues)).toEqual(brief(issues));
      }),
      { ...SEED, numRuns: runsOf(10) },
    );
  });

  it('meet every kind of fault', () => {
    const message = MESSAGES.find(({ id }) => id === 'incident_transfer_with_patient/1.0/incident');
    const codes = expectAgreement(message, compile(message.schema, true), fullSample(message.schema));
    expect([...codes].sort().join(' ')).toBe(
      'missing-field out-of-range unknown-field unknown-value wrong-format wrong-length wrong-type',
    );
  });

  it.each([
    ['date-time', '2026-03-04 08:15:00Z'],
    ['date-time', '2026-03-04T08:15:00+0100'],
    ['date-time', '2026-03-04T08:15:00+01'],
    ['date-time', '2026-03-04T23:59:60Z'],
    ['uuid', 'urn:uuid:0b7e3f9a-51c2-4d86-a3e0-9f4b6c1d2e57'],
  ])('differ where Ajv is laxer than the RFC: %s %s', (format, text) => {
    expect(compile({ type: 'string', format }, true)(text)).toBe(true);
    expect(walk(text, { type: 'string', format }, 'validate').ok).toBe(false);
  });
});

describeUpstream("the guard and Ajv on upstream's own schema", () => {
  it.each(MESSAGES)('agree on $id', (message) => {
    const ajv = compile(readShared(`upstream/apps/${message.id}.schema.json`), false);
    expect(expectAgreement(message, ajv, fullSample(message.schema))).toContain('wrong-type');
  });
});
