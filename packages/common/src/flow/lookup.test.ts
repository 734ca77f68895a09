import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { APPS } from '#tools/testing/messages.js';
import { brief, frozen, stored, thrownBy } from '#tools/testing/results.js';

describe.each(APPS.filter(({ module }) => module.Lookup))('$id', ({ app, module }) => {
  const { CatalogueRequest, Lookup, translate } = module;
  const { catalogue, catalogueVersion } = EXAMPLES[app.id].response;
  const request = CatalogueRequest.build({});
  const pending = frozen(Lookup.start(request, { peer: '2.999.1' }));
  const { state: answered, message } = frozen(Lookup.respond(pending, { catalogue, catalogueVersion }));

  it('reaches the same state on both sides, and restores it', () => {
    expect(answered).toMatchObject({ ...request, status: 'answered', response: { ...request, catalogue } });
    expect(Lookup.apply(pending, message)).toEqual({ ok: true, value: answered, warnings: [] });
    expect(Lookup.restore(stored(answered)).value).toEqual(answered);
    expect(brief(Lookup.restore({ ...pending, status: 'answered' }).issues)).toEqual(['invalid-state']);
  });

  it('takes one answer', () => {
    expect(Lookup.apply(answered, stored(message))).toMatchObject({
      value: answered,
      warnings: [{ code: 'duplicate' }],
    });
    expect(brief(Lookup.apply(answered, { ...message, catalogueVersion: 'next' }).issues)).toEqual([
      'contradiction',
    ]);
    expect(brief(thrownBy(() => Lookup.respond(answered, message)).issues)).toEqual(['out-of-turn /status']);
  });

  it('refuses the answer to another request, or from another source', () => {
    const foreign = { ...message, ...CatalogueRequest.build({}) };
    expect(brief(Lookup.apply(pending, foreign).issues)).toEqual(['foreign-id /requestId']);
    expect(brief(Lookup.apply(pending, message, { source: '2.999.2' }).issues)).toEqual(['wrong-source']);
  });

  it.each([[{ B2: 'F2' }], [new Map([['B2', 'F2']])]])(
    'translates, and passes unknown entries on',
    (mapping) => {
      expect(translate(['B2', 'constructor'], mapping)).toEqual([
        { original: 'B2', known: true, value: 'F2' },
        { original: 'constructor', known: false, value: 'constructor' },
      ]);
      expect(translate(undefined, mapping)).toEqual([]);
    },
  );
});
