import { MutualAid, ResourceRequest } from '@ucri2/resource-request';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { cellsOf } from '#tools/testing/outcomes.js';
import { brief, frozen, resultValue, stored, thrownBy } from '#tools/testing/results.js';
import { SEED } from '#tools/testing/values.js';

const IDS = ['__proto__', 'constructor', '', 'a', 'A'];
const requestFor = (ids) => ({
  ...EXAMPLES.resource_request.resource_request,
  requestedResources: ids.map((resourceRequestId) => ({
    resourceRequestId,
    resourceType: 'RTW',
    resourceName: 'RTW',
  })),
});
const start = frozen(MutualAid.start(requestFor(IDS), { peer: '2.999.1' }));
const vehicle = (resourceId) => ({ resourceId, resourceName: `Heide ${resourceId}`, resourceType: 'RTW' });

let serial = 0;
/** Takes a step with a reply that differs from every earlier one. */
function take(state, step, id) {
  const comment = `${serial++}`;
  const fields = { assign: { acknowledgedResources: [vehicle(comment)] }, deploy: vehicle(comment) }[step];
  return frozen(MutualAid[step](state, id, { ...fields, comment }));
}

const STEPS = ['accept', 'reject', 'assign', 'deploy'];
// After a first step, what each further one leads to.
const OUTCOMES = {
  none: ['accepted', 'rejected', 'assigned', 'deployed'],
  accept: ['accepted', 'rejected', 'assigned', 'deployed'],
  reject: ['contradiction', 'out-of-turn', 'contradiction', 'contradiction'],
  assign: ['assigned', 'rejected', 'assigned', 'deployed'],
  deploy: ['deployed', 'contradiction', 'deployed', 'deployed'],
};

describe('MutualAid', () => {
  it.each(cellsOf(STEPS, OUTCOMES))('after $from, $step gives $outcome', ({ from, step, outcome }) => {
    const state = from === 'none' ? start : take(start, from, '__proto__').state;
    const result = MutualAid.apply(state, take(start, step, '__proto__').message);
    if (result.ok) {
      expect(result.value.requests.map(({ status }) => status)).toEqual([
        outcome,
        ...Array(4).fill('pending'),
      ]);
      expect(MutualAid.restore(stored(result.value)).value).toEqual(result.value);
    } else {
      expect(brief(result.issues)).toEqual([outcome]);
      expect(brief(thrownBy(() => take(state, step, '__proto__')).issues)).toEqual([outcome]);
    }
  });

  it('keeps both sides equal through any interleaving, with repeats and storage in between', () => {
    const moves = fc.array(fc.tuple(fc.constantFrom('accept', 'assign', 'deploy'), fc.constantFrom(...IDS)));
    fc.assert(
      fc.property(moves, (list) => {
        let [receiver, sender] = [start, start];
        for (const [step, id] of list) {
          const { state, message } = take(receiver, step, id);
          receiver = state;
          sender = resultValue(MutualAid.restore(stored(resultValue(MutualAid.apply(sender, message)))));
          expect(MutualAid.apply(sender, message)).toMatchObject({
            value: receiver,
            warnings: [{ code: 'duplicate' }],
          });
        }
        const deployments = IDS.map(
          (id) => list.filter((move) => move[0] === 'deploy' && move[1] === id).length,
        );
        expect(sender.requests.map((request) => request.deployments.length)).toEqual(deployments);
      }),
      { ...SEED, numRuns: 40 },
    );
  });

  it('refuses an id that was not requested, and another source', () => {
    const { message } = take(start, 'accept', 'a');
    const foreign = { ...message, resourceRequestId: 'toString' };
    expect(brief(MutualAid.apply(start, foreign).issues)).toEqual(['foreign-id /resourceRequestId']);
    expect(brief(MutualAid.apply(start, message, { source: '2.999.2' }).issues)).toEqual(['wrong-source']);
  });

  it('needs the schemaId of a reply that fits two kinds, and keeps its extensions', () => {
    const both = { ...take(start, 'accept', 'a').message, acknowledgedResources: [vehicle('1')] };
    expect(brief(MutualAid.apply(start, both).issues)).toEqual(['ambiguous-reply']);
    const state = resultValue(MutualAid.apply(start, both, { schemaId: 'resource_acknowledgement' }));
    expect(state.requests[3]).toMatchObject({ status: 'assigned', assignments: [both] });
    expect(MutualAid.restore(stored(state)).value).toEqual(state);
  });

  it('restores a state whose reply nests as deep as a message may', () => {
    const extension = JSON.parse('['.repeat(63) + ']'.repeat(63));
    const { state } = MutualAid.accept(start, 'a', { extension });
    expect(MutualAid.restore(JSON.stringify(state)).value).toEqual(state);
  });

  it('builds no request whose replies could not be told apart', () => {
    expect(thrownBy(() => ResourceRequest.build(requestFor(['a', 'a']))).issues).toMatchObject([
      { code: 'duplicate-id' },
    ]);
  });
});
