import { isDeepStrictEqual } from 'node:util';
import { ValidationError } from '@ucri2/common';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { APPS, flowOf } from '../testing/messages.js';

const NO_STEPS = [
  'start',
  'apply',
  'restore',
  'responsible',
  'constructor',
  '__proto__',
  'Accept',
  '',
  ['accept'],
];
const SET_BY_STEP = /^(sharedIncidentId|requestId|resourceRequestId|status|acknowledgementStatus)$|At$/;

function issuesOf(work) {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof ValidationError) return error.issues;
    throw error;
  }
}

describe.each(APPS.filter(({ module }) => flowOf(module)))('the steps of $id', ({ module }) => {
  const { conversation: rules, id, messages } = module.app;
  const example = EXAMPLES[id][rules.opening.schemaId];
  const [resource] = example.requestedResources ?? [];
  const opening = resource
    ? { ...example, requestedResources: [resource, { ...resource, resourceRequestId: 'second' }] }
    : example;
  const stepNames = Object.keys(rules.flow).filter((name) => !NO_STEPS.includes(name));

  function fieldsFor({ schemaId, resourceRequestId }) {
    const fields = Object.entries(EXAMPLES[id][schemaId]).filter(([name]) => !SET_BY_STEP.test(name));
    return { ...Object.fromEntries(fields), resourceRequestId };
  }

  /** Checks each state of many random conversations. */
  function inEveryState(check) {
    const walk = fc.property(fc.array(fc.nat(), { maxLength: 6 }), (choices) => {
      let state = rules.flow.start(opening);
      for (const choice of [...choices, 0]) {
        check(state);
        const offered = rules.nextSteps(state);
        const next = offered[choice % offered.length];
        if (next) state = rules.take(state, next.step, fieldsFor(next)).state;
      }
    });
    fc.assert(walk, { seed: 20, numRuns: 25 });
  }

  it('are not listed for what is no state of this app, and nothing else is said of it', () => {
    const state = rules.flow.start(opening);
    const others = [JSON.stringify(state), rules.flow.restore(state), { ...state, appId: 'other' }, null];
    for (const name of ['nextSteps', 'statusOf', 'cancels', 'isAnswered', 'hasEnded'])
      for (const other of others)
        expect(issuesOf(() => rules[name](other))).toMatchObject([{ code: 'invalid-state' }]);
  });

  it('take their own entry of nextSteps among their fields, and do not send it', () => {
    const state = rules.flow.start(opening);
    for (const next of rules.nextSteps(state)) {
      const { message } = rules.take(state, next.step, { ...fieldsFor(next), ...next });
      expect([message.step, message.schemaId]).toEqual([undefined, undefined]);
    }
  });

  it('can each be taken, and the other side accepts them and reaches the same state', () => {
    const taken = new Set();
    inEveryState((state) => {
      for (const next of rules.nextSteps(state)) {
        const step = rules.take(state, next.step, fieldsFor(next));
        expect(step.schemaId).toBe(next.schemaId);
        const arrived = module.app.read(messages[step.schemaId].toPayload(step.message)).value;
        const applied = rules.flow.apply(state, arrived.message, { schemaId: arrived.schemaId });
        expect(applied.value).toEqual(step.state);
        if (next.resourceRequestId) expect(rules.idOfReply(step.message)).toBe(next.resourceRequestId);
        taken.add(next.step);
      }
    });
    expect([...taken].sort()).toEqual(stepNames.toSorted());
  });

  it('are offered until the conversation has ended', () => {
    inEveryState((state) => expect(rules.nextSteps(state).length === 0).toBe(rules.hasEnded(state)));
  });

  it('leave out only what the flow refuses, or what repeats a decision', () => {
    const known = new Map();
    inEveryState((state) => {
      for (const next of rules.nextSteps(state)) known.set(`${next.step} ${next.resourceRequestId}`, next);
    });
    inEveryState((state) => {
      const offered = rules.nextSteps(state).map((next) => `${next.step} ${next.resourceRequestId}`);
      for (const [key, next] of known) {
        if (offered.includes(key)) continue;
        const fields = fieldsFor(next);
        let after = state;
        const issues = issuesOf(() => {
          after = rules.take(state, next.step, fields).state;
        });
        // Within one millisecond, a step can repeat an earlier reply exactly, which changes nothing.
        if (issues.length > 0 || isDeepStrictEqual(after, state)) continue;
        expect(['accept', 'reject']).toContain(next.step);
        expect(rules.statusOf(after, fields)).toBe(rules.statusOf(state, fields));
      }
    });
  });

  it('cancel exactly when they turn an acceptance into a rejection', () => {
    inEveryState((state) => {
      for (const next of rules.nextSteps(state)) {
        const fields = fieldsFor(next);
        const before = rules.statusOf(state, fields);
        const after = rules.statusOf(rules.take(state, next.step, fields).state, fields);
        expect(rules.cancels(state, next.step, fields)).toBe(before !== 'pending' && after === 'rejected');
      }
    });
  });

  it.each(NO_STEPS.map((name) => [name]))('do not include %j', (name) => {
    expect(issuesOf(() => rules.take(rules.flow.start(opening), name, opening))).toMatchObject([
      { code: 'unknown-value', path: '/step' },
    ]);
  });

  if (!resource) return;
  it.each([
    [undefined, 'missing-field'],
    [{}, 'missing-field'],
    [{ resourceRequestId: 'third' }, 'foreign-id'],
  ])('need a resource of the request, which %j does not name', (fields, code) => {
    const state = rules.flow.start(opening);
    expect(issuesOf(() => rules.take(state, 'accept', fields))).toMatchObject([
      { code, path: '/resourceRequestId' },
    ]);
    expect([rules.statusOf(state, fields), rules.cancels(state, 'reject', fields)]).toEqual([
      undefined,
      false,
    ]);
  });
});
