import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { APPS, flowOf } from '../testing/messages.js';
import { brief } from '../testing/results.js';
import { readJson } from '../workspace.js';

// Users hold states like these in their databases. Add to this file; never change or remove an entry.
const states = readJson(join(import.meta.dirname, '..', 'fixtures', 'states-format-1.json'));

describe.each(APPS.filter(({ module }) => flowOf(module)))('the stored states of $id', ({ app, module }) => {
  const { restore } = flowOf(module);
  const isOwn = ({ appId, appVersion }) => appId === app.id && appVersion === app.version;
  const own = states.filter(isOwn);

  it('open whole, from a value or from text', () => {
    expect(own.length).toBeGreaterThan(1);
    for (const state of own) {
      for (const form of [state, JSON.stringify(state)]) expect(restore(form).value).toStrictEqual(state);
    }
  });

  it("are told from another app's, from a later format and from damaged ones", () => {
    for (const state of states.filter((each) => !isOwn(each)))
      expect(restore(state).issues[0].code).toBe('unknown-app');
    expect(brief(restore({ ...own[0], format: 2 }).issues)).toEqual(['unknown-format /format']);
    for (const damaged of [null, '{', [], {}, { ...own[0], stray: 1 }, { ...own[0], peer: 1 }]) {
      expect(brief(restore(damaged).issues)).toEqual(['invalid-state']);
    }
  });
});
