import { apps } from '@ucri2/apps';
import { describe, expect, it } from 'vitest';
import { TRAITS } from '../scene/traits.js';
import { openingOf } from './apps.js';
import { invent } from './invent.js';
import { write } from './spellings.js';

describe.each(Object.entries(TRAITS))('the spelling %s', (_, { spelling }) => {
  it('is valid in every app', () => {
    for (const kind of apps.map(openingOf))
      expect(kind.validate(JSON.parse(write(invent(kind, 'all'), spelling)))).toMatchObject({ ok: true });
  });
});

const id = '0b9f6a1e-3c2d-4e5f-8a7b-1c2d3e4f5a6b';
const message = { id, resourceRequestId: id, at: '2026-05-12T23:03:20.500Z', n: [2, 52.5], text: '1 ü+/"2' };

it.each([
  ['seconds', '"2026-05-12T23:03:20Z"'],
  ['summerTime', '"2026-05-13T01:03:20.500+02:00"'],
  ['upperCase', `{"id":"${id.toUpperCase()}","resourceRequestId":"${id}"`],
  ['point', '[2.0,52.5],"text":"1 ü+/\\"2"'],
  ['exponent', '[2,5.25E1]'],
  ['reversed', '{"text":'],
  ['indented', '{\r\n  "id": '],
  ['escaped', String.raw`"1 \u00fc\u002B\/\"2"`],
])('%s writes %s', (name, part) => {
  expect(write(message, TRAITS[name].spelling)).toContain(part);
});
