import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { MESSAGES } from '../testing/messages.js';
import { brief } from '../testing/results.js';
import { fullSample, placesIn, valueAt, withValue } from '../testing/values.js';

const UNSET = {
  uuid: ['00000000-0000-0000-0000-000000000000', 'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'],
  date: ['0001-01-01', '1753-01-01', '1899-12-30', '1900-01-01', '9999-12-31'],
  'date-time': [
    '0001-01-01T00:00:00Z',
    '1601-01-01T01:00:00+01:00',
    '1899-12-30T00:00:00Z',
    '1969-12-31T23:00:00Z',
    '1970-01-01T01:00:00+01:00',
    '2038-01-19T03:14:07Z',
    '9999-12-31T23:59:59.9999999Z',
  ],
  position: [
    { lat: 0, lon: 0 },
    { lat: -90, lon: -180 },
    { lat: 90, lon: 180 },
    { lat: -1, lon: -1 },
  ],
};

const unsetValuesOf = (schema) => UNSET[schema.properties?.lat ? 'position' : schema.format] ?? [];
const isFreeText = ({ type, format, pattern, enum: options }) =>
  type === 'string' && !format && !pattern && !options;
const pointerTo = (path) => ['', ...path].join('/');

describe.each(MESSAGES)('advice on $id', ({ kind, schema }) => {
  const message = fullSample(schema);
  const places = placesIn(message, schema);
  const adviceWith = (base, path, value) => brief(kind.validate(withValue(base, path, value)).warnings);

  it('finds a placeholder, damaged text and a blank required text in every field', () => {
    const found = places.flatMap(({ path, schema: field }) => {
      const owner = places.find((place) => pointerTo(place.path) === pointerTo(path.slice(0, -1)));
      const faults = [
        ...unsetValuesOf(field).map((value) => [value, 'placeholder']),
        ...(isFreeText(field) ? [['MÃ¼hle', 'damaged-text']] : []),
        ...(isFreeText(field) && owner.schema.required?.includes(path.at(-1)) ? [[' ', 'incomplete']] : []),
      ];
      return faults.map(([value, code]) => [adviceWith(message, path, value), `${code} ${pointerTo(path)}`]);
    });
    for (const [advice, wanted] of found) expect(advice).toContain(wanted);
    // Only the update of availability has no id, time or free text.
    expect(found.length > 0).toBe(kind.schemaId !== 'participant_availability_update');
  });

  it('compares nothing with a placeholder', () => {
    const example = EXAMPLES[kind.appId][kind.schemaId];
    const present = places.filter(({ path }) => valueAt(example, path) !== undefined);
    for (const { path, schema: field } of present) {
      for (const value of unsetValuesOf(field))
        expect(adviceWith(example, path, value)).toEqual([`placeholder ${pointerTo(path)}`]);
    }
    expect(kind.validate(example).warnings).toEqual([]);
  });
});
