import { ValidationError } from '@ucri2/common';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import STORED from '#tools/fixtures/states-format-1.json';
import { APPS } from '#tools/testing/messages.js';
import { brief, frozen, resultValue, stored, thrownBy } from '#tools/testing/results.js';
import { SEED } from '#tools/testing/values.js';

const { incident } = EXAMPLES.patient_transport;
const at = (time) => time && `2026-05-13T${time}`;
const reply = (sent, pickup, fields) => ({
  sharedIncidentId: incident.sharedIncidentId,
  status: 'accepted',
  acknowledgedByDispatcherAt: at(sent),
  plannedPickupTime: at(pickup),
  ...fields,
});

describe.each(APPS.filter(({ module }) => module.Booking))('Booking of $id', ({ module: { Booking } }) => {
  const pending = frozen(Booking.start(incident, { peer: '2.999.1' }));
  const after = (...replies) =>
    replies.reduce((state, each) => frozen(resultValue(Booking.apply(state, each))), pending);
  const acceptance = reply('05:00:00Z', '07:00:00Z');
  const rejection = reply('04:00:00Z', undefined, { status: 'rejected', alternativeProposal: 'After noon' });

  it('confirms, sends the time and moves it, even within one millisecond or behind a fast clock', () => {
    const accepted = Booking.accept(pending, { acknowledgedByDispatcherAt: '2077-01-01T00:00:00.0009Z' });
    const sent = Booking.schedule(accepted.state, { plannedPickupTime: at('07:00:00Z') });
    const moved = Booking.schedule(sent.state, { plannedPickupTime: new Date(at('08:00:00Z')) });
    expect([accepted, sent, moved].map(({ state }) => state.plannedPickupTime)).toEqual([
      undefined,
      at('07:00:00Z'),
      at('08:00:00.000Z'),
    ]);
    expect(after(moved.message, accepted.message, sent.message)).toEqual(moved.state);
  });

  it.each([
    [
      'the newest as an instant',
      [reply('06:30:00+02:00', '07:00:00Z'), reply('05:00:00Z', '08:00:00Z')],
      '08:00:00Z',
    ],
    ['the newest that has one', [acceptance, reply('06:00:00Z')], '07:00:00Z'],
    [
      'the earlier pickup on a tie',
      [acceptance, reply('07:00:00+02:00', '08:30:00+02:00')],
      '08:30:00+02:00',
    ],
  ])('takes the time from %s', (_, replies, pickup) => {
    expect(after(...replies).plannedPickupTime).toBe(at(pickup));
  });

  const unset = { plannedPickupTime: '0001-01-01T00:00:00Z' };
  it.each([
    ['a placeholder', reply('06:00:00Z', undefined, unset), ['placeholder']],
    ['in an older reply', reply('04:00:00Z', '08:00:00Z'), ['inconsistent']],
    ['the later one on a tie', reply('05:00:00Z', '08:00:00Z'), ['inconsistent']],
    [
      'in a reply without a real timestamp',
      reply(undefined, '08:00:00Z', { acknowledgedByDispatcherAt: '9999-12-31T23:59:59Z' }),
      ['inconsistent'],
    ],
    ['the same instant, which needs no warning', reply('04:00:00Z', '09:00:00+02:00'), []],
  ])('keeps its time and warns when the new one is %s', (_, next, codes) => {
    const { value, warnings } = Booking.apply(after(acceptance), next);
    expect(value.plannedPickupTime).toBe(at('07:00:00Z'));
    expect(warnings.filter(({ path }) => path === '/plannedPickupTime').map(({ code }) => code)).toEqual(
      codes,
    );
    expect(after(next, acceptance)).toEqual(value);
  });

  it('has no time while it knows only a placeholder, and says so in its own step', () => {
    const { state, warnings } = Booking.accept(pending, unset);
    expect(state).not.toHaveProperty('plannedPickupTime');
    expect(brief(warnings)).toEqual(['placeholder /plannedPickupTime']);
  });

  it('moves the time after a reply that is dated to the end of time', () => {
    const state = after(
      reply(undefined, '07:00:00Z', { acknowledgedByDispatcherAt: '9999-12-31T23:59:59.999Z' }),
    );
    expect(Booking.schedule(state, { plannedPickupTime: at('08:00:00Z') }).state.plannedPickupTime).toBe(
      at('08:00:00Z'),
    );
  });

  it('corrects with the next reply a state in which release 1.0.0 stored a placeholder', () => {
    const { appVersion } = pending;
    const old = STORED.filter(
      (state) => state.appVersion === appVersion && /^(0001|9999)/.test(state.plannedPickupTime),
    );
    expect(old).toHaveLength(2);
    for (const state of old) {
      const next = resultValue(Booking.apply(resultValue(Booking.restore(state)), reply('06:00:00Z')));
      expect(next.plannedPickupTime).toBe('2026-05-13T07:20:00+02:00');
      expect(Booking.restore(stored(next)).value).toEqual(next);
    }
  });

  it('reaches the same state in whatever order acceptances arrive', () => {
    const time = fc.constantFrom(
      '05:00:00Z',
      '07:00:00+02:00',
      '05:00:00.0001Z',
      '06:00:00Z',
      '04:00:00-03:00',
    );
    const replies = fc.array(
      fc.tuple(time, fc.option(time, { nil: undefined })).map((times) => reply(...times)),
      { maxLength: 6 },
    );
    const orders = replies.chain((list) =>
      fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
    );
    fc.assert(
      fc.property(orders, ([one, other]) => {
        expect(after(...other)).toEqual(after(...one));
        expect(Booking.restore(stored(after(...one))).value).toEqual(after(...one));
      }),
      SEED,
    );
  });

  it('lets a rejection cancel an acceptance, whatever their timestamps', () => {
    const state = after(acceptance, rejection);
    expect(state).toMatchObject({ status: 'rejected', alternativeProposal: 'After noon' });
    expect(state).not.toHaveProperty('plannedPickupTime');
    expect(Booking.restore(stored(state)).value).toEqual(state);
  });

  it('warns of a repeat, and refuses anything new after a rejection', () => {
    const state = after(acceptance, rejection);
    for (const repeated of [acceptance, rejection]) {
      expect(Booking.apply(state, repeated)).toMatchObject({
        value: state,
        warnings: [{ code: 'duplicate' }],
      });
    }
    expect(brief(Booking.apply(state, reply('09:00:00Z')).issues)).toEqual(['contradiction']);
    expect(brief(Booking.apply(state, { ...rejection, alternativeProposal: 'Never' }).issues)).toEqual([
      'out-of-turn',
    ]);
  });

  it('refuses a foreign id, another source and a tampered state', () => {
    const foreign = { ...acceptance, sharedIncidentId: '00000000-0000-4000-8000-000000000000' };
    expect(brief(Booking.apply(pending, foreign).issues)).toEqual(['foreign-id /sharedIncidentId']);
    expect(brief(Booking.apply(pending, acceptance, { source: '2.999.2' }).issues)).toEqual(['wrong-source']);
    const tampered = { ...after(acceptance), plannedPickupTime: at('09:00:00Z') };
    expect(brief(Booking.restore(tampered).issues)).toEqual(['invalid-state']);
    expect(() => Booking.apply(tampered, rejection)).toThrow(ValidationError);
  });

  it.each([
    ['schedule', []],
    ['accept', [acceptance]],
    ['accept', [rejection]],
    ['schedule', [rejection]],
    ['reject', [rejection]],
  ])('throws on %s out of turn (%#)', (step, replies) => {
    const error = thrownBy(() => Booking[step](after(...replies), { plannedPickupTime: at('09:00:00Z') }));
    expect(brief(error.issues)).toEqual(['out-of-turn /status']);
  });
});
