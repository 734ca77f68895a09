import { explain } from '@ucri2/german';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MESSAGES } from '../testing/messages.js';
import { frozen } from '../testing/results.js';
import { runsOf } from '../testing/seeds.js';
import { fullSample, placesIn, SEED, valid, valueAt, withValue } from '../testing/values.js';

const OPENINGS = MESSAGES.filter(({ kind }) => kind.from);
const PAIRS = OPENINGS.flatMap((source) => OPENINGS.map((target) => ({ source, target })));
const now = new Date('2026-08-19T15:45:00Z');
const SECRET = 'Geheim';

const pointerTo = (path) => ['', ...path].join('/');
const leavesOf = (value, schema) =>
  placesIn(value, schema).filter((place) => typeof place.value !== 'object');
const isWithin = (pointer, outer) => `${pointer}/`.startsWith(`${outer}/`);

/** One spelling for the places that apps and versions name differently. */
const meaningOf = (pointer) =>
  pointer.replace(/^\/patient(?=\/|$)/, '/patients/0').replace(/additionalInfo$/, 'additionalInformation');

/** A random message that a room would send: its ids agree, and each free text can be recognised. */
function messages(schema, full) {
  return valid(schema, full).map((random) =>
    leavesOf(random, schema).reduce((message, { path, schema: { type, format, pattern, enum: options } }) => {
      if (path.at(-1) === 'sharedIncidentId') return withValue(message, path, random.sharedIncidentId);
      const isFreeText = type === 'string' && !format && !pattern && !options;
      return isFreeText
        ? withValue(message, path, `${SECRET} ${pointerTo(path)} ${valueAt(random, path)}`)
        : message;
    }, random),
  );
}

function expectNoValueIn(list, kind) {
  for (const issue of list)
    expect(JSON.stringify([issue, explain(issue, kind)])).not.toMatch(/Geheim|Feld „|\d{4}/);
}

/** Each issue names something that the target requires. Gives fields that supply all that. */
function fieldsAskedFor(issues, message, sample) {
  for (const { code, path } of issues) {
    expect(code).toBe('missing-field');
    expect(valueAt(sample, path)).toBeDefined();
    const isChoice = path === '/patient' && message.patients?.length > 1;
    const given = valueAt(message, path) ?? valueAt(message, meaningOf(path));
    expect(given === undefined || isChoice).toBe(true);
  }
  return Object.fromEntries(issues.map(({ path }) => path.split('/')[1]).map((name) => [name, sample[name]]));
}

it('every incident and the resource request have from, in every version', () => {
  const wanted = MESSAGES.filter(({ kind }) => ['incident', 'resource_request'].includes(kind.schemaId));
  expect(OPENINGS.map(({ id }) => id)).toEqual(wanted.map(({ id }) => id));
  expect(OPENINGS.length).toBeGreaterThanOrEqual(9);
});

describe('passing on', () => {
  it.each(PAIRS)(
    'from $source.id to $target.id loses nothing unsaid, and invents nothing',
    ({ source, target }) => {
      const { kind, schema } = target;
      const sample = fullSample(schema);
      const property = fc.property(
        fc.oneof(messages(source.schema), messages(source.schema, true)),
        (message) => {
          const first = kind.from(frozen(message), {}, { now });
          expectNoValueIn(first.issues ?? [], kind);
          const fields = first.ok ? {} : fieldsAskedFor(first.issues, message, sample);
          const { value, warnings } = kind.from(message, fields, { now });
          expect(kind.is(value)).toBe(true);
          expect(value).toMatchObject({ ...fields, sharedIncidentId: message.sharedIncidentId });
          expect([value.sentByDispatcherAt, value.internalId]).toEqual([now.toJSON(), undefined]);
          expectNoValueIn(warnings, kind);

          const pathsOf = (code) =>
            warnings.filter((each) => each.code === code).map(({ path }) => meaningOf(path));
          const replaced = ['sentByDispatcherAt', 'internalId', ...Object.keys(fields)].map((key) =>
            meaningOf(`/${key}`),
          );
          const factsOf = (root, rootSchema) =>
            leavesOf(root, rootSchema)
              .map((leaf) => [meaningOf(pointerTo(leaf.path)), leaf.value])
              .filter(([pointer]) => !replaced.some((outer) => isWithin(pointer, outer)))
              // A code may have become a number or text, which a warning says.
              .map(([pointer, leaf]) => [
                pointer,
                pathsOf('repaired').includes(pointer) ? Number(leaf) : leaf,
              ]);
          const unsaid = factsOf(message, source.schema).filter(
            ([pointer]) => !pathsOf('removed').some((outer) => isWithin(pointer, outer)),
          );
          // A draft repeats the incident's id in each remark.
          const repeatedIds = (value.protocolRemarks ?? []).flatMap((remark, index) =>
            remark.sharedIncidentId
              ? [[`/protocolRemarks/${index}/sharedIncidentId`, message.sharedIncidentId]]
              : [],
          );
          expect(Object.fromEntries(factsOf(value, schema))).toEqual(
            Object.fromEntries([...unsaid, ...repeatedIds]),
          );
        },
      );
      fc.assert(property, { ...SEED, numRuns: runsOf(8) });
    },
  );
});
