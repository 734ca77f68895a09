import { ValidationError } from '@ucri2/common';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { APPS } from '#tools/testing/messages.js';
import { cellsOf } from '#tools/testing/outcomes.js';
import { brief, frozen, resultValue, stored, thrownBy } from '#tools/testing/results.js';

const STEPS = ['accept', 'reject', 'complete', 'abort'];
// By status, what the reply of each step leads to: a new status, or the code of a warning or refusal.
const OUTCOMES = {
  pending: ['accepted', 'rejected', 'out-of-turn', 'out-of-turn'],
  accepted: ['duplicate', 'contradiction', 'completed', 'aborted'],
  rejected: ['contradiction', 'duplicate', 'out-of-turn', 'out-of-turn'],
  completed: ['duplicate', 'contradiction', 'duplicate', 'contradiction'],
  aborted: ['duplicate', 'contradiction', 'contradiction', 'duplicate'],
};

describe.each(APPS.filter(({ module }) => module.Handover))(
  'Handover of $id',
  ({ app, module: { Handover } }) => {
    const { incident } = EXAMPLES[app.id];
    const pending = frozen(Handover.start(incident, { peer: '2.999.1' }));
    const accept = frozen(Handover.accept(pending));
    const steps = frozen({
      accept,
      reject: Handover.reject(pending, { cause: 'Outside our area' }),
      complete: Handover.complete(accept.state),
      abort: Handover.abort(accept.state),
    });
    const states = {
      pending,
      ...Object.fromEntries(Object.values(steps).map(({ state }) => [state.status, state])),
    };

    it('starts without the incident', () => {
      const { sharedIncidentId } = incident;
      const names = { appId: app.id, appVersion: app.version };
      expect(pending).toStrictEqual({
        format: 1,
        ...names,
        peer: '2.999.1',
        sharedIncidentId,
        status: 'pending',
      });
      expect(() => Handover.start({ sharedIncidentId })).toThrow(ValidationError);
    });

    it.each(cellsOf(STEPS, OUTCOMES))('$from and $step give $outcome', ({ from, step, outcome }) => {
      const state = states[from];
      const result = Handover.apply(state, stored(steps[step].message), { source: '2.999.1' });
      if (outcome in OUTCOMES) {
        expect(result).toEqual({ ok: true, value: states[outcome], warnings: [] });
        expect(Handover[step](state).state.status).toBe(outcome);
        return;
      }
      if (outcome === 'duplicate')
        expect(result).toMatchObject({ value: state, warnings: [{ code: outcome }] });
      else expect(brief(result.issues)).toEqual([outcome]);
      expect(brief(thrownBy(() => Handover[step](state)).issues)).toEqual(['out-of-turn /status']);
    });

    it("gives each step its reply's schemaId", () => {
      expect(Object.values(steps).map(({ schemaId }) => schemaId)).toEqual([
        'acknowledgement',
        'acknowledgement',
        'completion',
        'completion',
      ]);
    });

    it('makes the receiver responsible from its acceptance on', () => {
      const taken = Object.values(states).filter((state) => Handover.responsible(state) === 'receiver');
      expect(taken.map(({ status }) => status)).toEqual(['accepted', 'completed', 'aborted']);
    });

    it.each([
      [{ sharedIncidentId: '00000000-0000-4000-8000-000000000000' }, {}, 'foreign-id /sharedIncidentId'],
      [{}, { source: '2.999.2' }, 'wrong-source'],
      [{}, { schemaId: 'incident' }, 'unknown-message'],
      [{ status: 'maybe' }, {}, 'unknown-value /status'],
    ])('refuses a reply with %j and %j', (fields, options, issue) => {
      expect(brief(Handover.apply(pending, { ...accept.message, ...fields }, options).issues)).toEqual([
        issue,
      ]);
    });

    it('compares ids without regard to case, and tells a second acceptance from a repeated one', () => {
      const shouted = { ...accept.message, sharedIncidentId: incident.sharedIncidentId.toUpperCase() };
      expect(resultValue(Handover.apply(pending, shouted)).status).toBe('accepted');
      expect(brief(Handover.apply(accept.state, shouted).warnings)).toEqual(['duplicate']);
      expect(brief(Handover.apply(accept.state, { ...shouted, cause: 'Again' }).issues)).toEqual([
        'out-of-turn',
      ]);
    });

    it("takes a reply's own fields, and none that the step sets", () => {
      const { message } = Handover.accept(pending, {
        acknowledgedByDispatcherAt: new Date(0),
        cause: 'On our way',
      });
      expect(message).toMatchObject({
        acknowledgedByDispatcherAt: '1970-01-01T00:00:00.000Z',
        cause: 'On our way',
      });
      expect(() => Handover.accept(pending, { status: 'rejected' })).toThrow(ValidationError);
    });

    it('restores each state, and none that its replies do not lead to', () => {
      for (const state of Object.values(states)) {
        for (const status of Object.keys(OUTCOMES)) {
          expect(Handover.restore(stored({ ...state, status })).value).toEqual(
            status === state.status ? state : undefined,
          );
        }
      }
    });
  },
);
