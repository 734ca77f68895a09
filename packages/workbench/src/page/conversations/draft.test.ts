import { expect, it } from 'vitest';
import { resultValue } from '#tools/testing/results.js';
import { rulesOf } from '../../rules.js';
import { draftOf } from './draft.js';
import { freshExample, OPENINGS, TEXTS } from './examples.js';

it.each(OPENINGS)(
  'every step of $appId $appVersion has a draft, which the same step takes as its fields',
  (kind) => {
    const { flow, nextSteps, take } = rulesOf(kind);
    const opening = freshExample(kind);
    function tryAll(state, depth) {
      return nextSteps(state).flatMap((next) => {
        const draft = draftOf({ ...kind, opening, state }, next);
        expect(take(state, next.step, draft).message).toEqual(draft);
        return [
          next.step,
          ...(depth > 1 ? tryAll(resultValue(flow.apply(state, draft, next)), depth - 1) : []),
        ];
      });
    }
    expect(tryAll(flow.start(opening), 3)).not.toEqual([]);
  },
);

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
