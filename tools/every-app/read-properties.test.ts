import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MESSAGES } from '../testing/messages.js';
import { frozen, resultValue } from '../testing/results.js';
import { runsOf } from '../testing/seeds.js';
import { fullSample, placesIn, replacementsFor, SEED, valid, withValue } from '../testing/values.js';

const changes = ({ warnings }) =>
  warnings.filter(({ code }) => ['repaired', 'removed', 'renamed'].includes(code));

/** The message as a careless serialiser writes it: every fault at once, each with one meaning. */
function garbled(value, schema) {
  if (schema.items) return value.map((item) => garbled(item, schema.items));
  if (schema.properties) {
    return Object.fromEntries(
      Object.entries(schema.properties).map(([name, field]) => [
        name[0].toUpperCase() + name.slice(1),
        name in value ? garbled(value[name], field) : null,
      ]),
    );
  }
  if (schema.format === 'uuid') return `{${value}}`;
  if (schema.format === 'date') return `${value}T00:00:00`;
  if (schema.format === 'date-time') return value.replace('T', ' ').replace(/(?<=[+-]\d\d):/, '');
  if (schema.type === 'number') return `${value.toFixed(4).replace('.', ',')}`;
  return schema.enum || schema.type !== 'string' ? ` ${value} `.toUpperCase() : value;
}

const inCapitals = (value) => JSON.stringify(value).replaceAll('z"', 'Z"');

describe.each(MESSAGES)('read of $id', ({ kind, schema }) => {
  const runs = { ...SEED, numRuns: runsOf(15) };

  it('gives a valid message back equal, from a value, text or bytes', () => {
    fc.assert(
      fc.property(valid(schema), (message) => {
        const text = JSON.stringify(frozen(message));
        for (const input of [message, text, Buffer.from(text), Buffer.from(text, 'utf16le')]) {
          const read = kind.read(input);
          expect(resultValue(read)).toEqual(message);
          expect(changes(read)).toEqual([]);
        }
      }),
      runs,
    );
  });

  it('undoes many faults in combination', () => {
    fc.assert(
      fc.property(valid(schema), (message) => {
        const read = kind.read(frozen(garbled(message, schema)));
        expect(JSON.parse(inCapitals(resultValue(read)))).toEqual(JSON.parse(inCapitals(message)));
        expect(changes(read)).not.toEqual([]);
      }),
      runs,
    );
  });

  it('gives what passes `is`, warns of any change, and has nothing to repair the second time', () => {
    const message = frozen(fullSample(schema));
    for (const place of placesIn(message, schema).slice(1)) {
      for (const input of replacementsFor(place).map((value) => withValue(message, place.path, value))) {
        const read = kind.read(input);
        if (!read.ok) continue;
        expect(kind.is(read.value)).toBe(true);
        expect(changes(read).length > 0).toBe(JSON.stringify(read.value) !== JSON.stringify(input));
        expect(changes(kind.read(read.value))).toEqual([]);
      }
    }
  });

  it('never throws, and neither do is, validate and redact', () => {
    const message = fullSample(schema);
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withTypedArray: true,
      withNullPrototype: true,
      withSparseArray: true,
    });
    const place = fc.constantFrom(...placesIn(message, schema));
    fc.assert(
      fc.property(place, anything, ({ path }, value) => {
        const input = withValue(message, path, value);
        const read = kind.read(input);
        expect(read.ok ? kind.is(read.value) : read.issues.length > 0).toBe(true);
        expect(kind.validate(input).ok).toBe(kind.is(input));
        expect(JSON.stringify(kind.redact(input))).toBeTypeOf('string');
      }),
      { ...SEED, numRuns: 100 },
    );
  });
});
