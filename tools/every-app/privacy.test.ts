import { inspect } from 'node:util';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { describe, expect, it } from 'vitest';
import { marksOf } from '../codegen/definition.js';
import { EXAMPLES } from '../fixtures/examples.js';
import { acknowledgement, incident } from '../fixtures/samples.js';
import { flowOf, MESSAGES } from '../testing/messages.js';
import { fullSample, placesIn, valueAt, withValue } from '../testing/values.js';

const MARKER = /geheim|73737/i;
const MARKED = [
  'Geheim',
  `Geheim${'x'.repeat(2001)}`,
  'Geheim Str. 1',
  7_373_737,
  7.3737e20,
  ['Geheim'],
  { note: 'Geheim' },
];

/** All that a call says other than its value: issues, warnings, or an error with its stack and cause. */
function saidBy(call) {
  try {
    const { issues, warnings } = call();
    return JSON.stringify({ issues, warnings });
  } catch (error) {
    return inspect(error, { depth: null, showHidden: true });
  }
}

describe.each(MESSAGES)('a marker in any field of $id', ({ kind, definition, module }) => {
  const message = fullSample(definition);
  const places = placesIn(message, definition);

  it('is in no issue, warning or error', () => {
    const flow = flowOf(module);
    const state = flow?.start(Object.values(EXAMPLES[kind.appId])[0]);
    const calls = [
      kind.validate,
      kind.read,
      kind.build,
      kind.toPayload,
      kind['~standard'].validate,
      flow?.start,
      flow?.restore,
      flow && ((reply) => flow.apply(state, reply)),
      module.upgrade,
    ];
    for (const { path } of places) {
      for (const input of MARKED.map((marked) => withValue(message, path, marked))) {
        const said = calls.map((call) => call && saidBy(() => call(input)));
        expect(said.join()).not.toMatch(MARKER);
      }
    }
  });

  it('is in no redacted copy, unless it is a valid value of a field marked safe', () => {
    for (const { path, schema } of places) {
      for (const marked of MARKED) {
        const input = withValue(message, path, marked);
        const redacted = kind.redact(input);
        if (marksOf(schema).safe && kind.is(input)) expect(valueAt(redacted, path)).toBe(marked);
        else expect(JSON.stringify(redacted)).not.toMatch(MARKER);
      }
    }
    expect(JSON.stringify(kind.redact({ ...message, extension: 'Geheim' }))).not.toMatch(MARKER);
  });
});

describe('privacy', () => {
  it('marks no other fields as safe than ids, own timestamps and statuses', () => {
    const safe = MESSAGES.flatMap(({ definition }) => placesIn(fullSample(definition), definition))
      .filter(({ schema }) => marksOf(schema).safe)
      .map(({ path }) => path.at(-1));
    expect([...new Set(safe)].sort().join(' ')).toBe(
      'acknowledgedAt acknowledgedByDispatcherAt acknowledgementStatus code completedAt deployedAt destination id ' +
        'refMessageId requestId resourceRequestId sentByDispatcherAt sharedIncidentId status statusCode timestamp',
    );
  });

  it('keeps the shape of a redacted message', () => {
    const { sharedIncidentId, sentByDispatcherAt } = incident(1);
    const patients = [{ name: 'Rövekamp', age: 82 }, { name: 'Tjarks' }];
    expect(Incident.redact({ sharedIncidentId, sentByDispatcherAt, patients })).toEqual({
      sharedIncidentId,
      sentByDispatcherAt,
      patients: [{ name: '[redacted]', age: '[redacted]' }, { name: '[redacted]' }],
    });
    expect(Incident.redact(JSON.stringify(acknowledgement(1)))).toBe('[redacted]');
  });

  it.each([
    '{"name": Geheim}',
    '{"name": "Geheim',
    'Geheim',
    '{"a":"Geheim","a":"Geheim"}',
    '{"a":"Geheim\\q"}',
  ])('does not quote the faulty JSON %s', (text) => {
    const result = Incident.read(text);
    expect(result.ok).toBe(false);
    expect(inspect(result, { depth: null })).not.toMatch(MARKER);
  });

  it("does not pass on a getter's error", () => {
    const input = Object.defineProperty(incident(1), 'issue', {
      get() {
        throw new Error('Geheim');
      },
    });
    expect(Incident.is(input)).toBe(false);
    for (const result of [Incident.validate(input), Incident.read(input)]) {
      expect(result.ok).toBe(false);
      expect(inspect(result, { depth: null })).not.toMatch(MARKER);
    }
  });
});
