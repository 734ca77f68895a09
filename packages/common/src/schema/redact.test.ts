import { expect, it } from 'vitest';
import { marksOf } from '#tools/codegen/definition.js';
import { MESSAGES } from '#tools/testing/messages.js';
import { fullSample, placesIn, valueAt } from '#tools/testing/values.js';

it.each(MESSAGES)(
  'redact hides each value of $id that is not marked safe, of whatever type',
  ({ kind, definition }) => {
    const message = fullSample(definition);
    const redacted = kind.redact(message);
    for (const { path, value, schema } of placesIn(message, definition)) {
      if (typeof value !== 'object')
        expect(valueAt(redacted, path)).toBe(marksOf(schema).safe ? value : '[redacted]');
    }
  },
);
