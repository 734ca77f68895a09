import { describe, expect, it } from 'vitest';
import { resultValue } from '#tools/testing/results.js';
import { rulesOf } from '../../rules.js';
import { freshExample, OPENINGS, TEXTS } from './examples.js';
import { stepsOf } from './steps.js';

const HANDOVER = {
  '': ['Accept', 'Reject'],
  Accept: ['Complete', 'Abort'],
  Reject: [],
  'Accept, Complete': [],
  'Accept, Abort': [],
};
const LOOKUP = { '': ['Send catalogue'], 'Send catalogue': [] };
const VEHICLES = ['Assign a vehicle', 'Report departure'];
const OFFERS = {
  patient_transport: {
    '': ['Accept', 'Reject'],
    Accept: ['Send pickup time', 'Reject'],
    'Accept, Send pickup time': ['Send pickup time', 'Reject'],
    'Accept, Reject': [],
  },
  resource_request: {
    '': ['Accept', ...VEHICLES, 'Reject'],
    Accept: [...VEHICLES, 'Reject'],
    'Accept, Assign a vehicle': [...VEHICLES, 'Reject'],
    'Report departure': VEHICLES,
    Reject: [],
  },
  classification_catalogue: LOOKUP,
  resource_type_catalogue: LOOKUP,
};

describe.each(OPENINGS)('$appId $appVersion', (kind) => {
  const { flow } = rulesOf(kind);
  const opening = freshExample(kind);
  const conversationAt = (state, role = 'receiver') => ({ ...kind, role, opening, state });

  it.each(Object.entries(OFFERS[kind.appId] ?? HANDOVER))('after "%s" offers %j', (taken, labels) => {
    let state = flow.start(opening);
    for (const label of taken.split(', ').filter(Boolean)) {
      const { message, schemaId } = stepsOf(conversationAt(state))
        .find((step) => step.label === label)
        .draft();
      state = resultValue(flow.apply(state, message, { schemaId }));
    }
    expect(stepsOf(conversationAt(state)).map(({ label }) => label)).toEqual(labels);
    expect(stepsOf(conversationAt(state, 'sender'))).toEqual([]);
  });
});

it.each([...OPENINGS, ...TEXTS])(
  'a fresh example of $appId $appVersion is new, and raises no warning',
  (kind) => {
    const now = Date.parse('2026-06-01T10:00:00Z');
    const [first, second] = [freshExample(kind, now), freshExample(kind, now)];
    expect(kind.validate(first)).toMatchObject({ ok: true, warnings: [] });
    expect(first.sharedIncidentId ?? first.requestId).not.toBe(second.sharedIncidentId ?? second.requestId);
    expect(JSON.stringify(first)).not.toContain('2026-05-');
  },
);
