import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { APPS, flowOf } from '#tools/testing/messages.js';
import { brief, resultValue, thrownBy } from '#tools/testing/results.js';

describe.each(APPS.filter(({ module }) => flowOf(module)))('the flow of $id', ({ module }) => {
  const flow = flowOf(module);
  const [[, opening], [schemaId, reply]] = Object.entries(EXAMPLES[module.app.id]);
  const start = flow.start(opening);

  it('keeps a copy of a reply, which the caller cannot change afterwards', () => {
    const given = structuredClone(reply);
    const state = resultValue(flow.apply(start, given, { schemaId }));
    const before = JSON.stringify(state);
    for (const key of Object.keys(given)) delete given[key];
    expect(JSON.stringify(state)).toBe(before);
  });

  it('takes a reply from any source while it knows no peer', () => {
    expect(flow.apply(start, reply, { schemaId, source: '2.999.9' }).ok).toBe(true);
  });

  it('matches a reply to an opening whose UUID is in capitals', () => {
    const key = 'requestId' in opening ? 'requestId' : 'sharedIncidentId';
    expect(
      flow.apply(flow.start({ ...opening, [key]: opening[key].toUpperCase() }), reply, { schemaId }).ok,
    ).toBe(true);
  });

  it('passes on the advice on a reply', () => {
    const field = module.Handover
      ? 'cause'
      : module.Booking
        ? 'alternativeProposal'
        : module.Lookup
          ? 'catalogueVersion'
          : 'comment';
    const { warnings } = flow.apply(start, { ...reply, [field]: 'x'.repeat(2001) }, { schemaId });
    expect(brief(warnings)).toContain(`long-text /${field}`);
  });

  it('restores no state with a member that JSON would silently drop', () => {
    expect(brief(flow.restore({ ...start, stray() {} }).issues)).toEqual(['invalid-state']);
  });

  it('takes no step from a damaged state', () => {
    const step = flow.accept ?? flow.respond;
    const error = thrownBy(() =>
      step({ ...start, stray: 1 }, module.MutualAid ? reply.resourceRequestId : {}),
    );
    expect(brief(error.issues)).toEqual(['invalid-state']);
  });
});
