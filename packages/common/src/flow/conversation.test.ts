import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { APPS, flowOf } from '#tools/testing/messages.js';
import { resultValue } from '#tools/testing/results.js';

it.each(APPS.filter(({ module }) => !flowOf(module)))('$id has no conversation', ({ module }) => {
  expect(module.app.conversation).toBeNull();
});

describe.each(APPS.filter(({ module }) => flowOf(module)))('the conversation of $id', ({ module }) => {
  const rules = module.app.conversation;
  const [[openingId, opening], ...replies] = Object.entries(EXAMPLES[module.app.id]);

  it('names the opening message, its timestamp and the flow', () => {
    expect([rules.opening.schemaId, rules.flow]).toEqual([openingId, flowOf(module)]);
    expect(rules.sentAtField).toBe(Object.keys(opening).find((name) => name.startsWith('sent')));
  });

  it('ties every reply to the opening, whatever the case of a UUID', () => {
    const key = 'requestId' in opening ? 'requestId' : 'sharedIncidentId';
    const shouted = { ...opening, [key]: opening[key].toUpperCase() };
    expect(rules.subjectOf(shouted)).toBe(opening[key]);
    for (const [, reply] of replies) expect([rules.idOfReply(reply)]).toEqual(rules.idsOf(shouted));
  });

  it('is answered from the first reply on, and ends only with a completion or a catalogue', () => {
    let state = rules.flow.start(opening);
    expect([rules.isAnswered(state), rules.hasEnded(state)]).toEqual([false, false]);
    for (const [schemaId, reply] of replies) {
      state = resultValue(rules.flow.apply(state, reply, { schemaId }));
      expect([rules.isAnswered(state), rules.hasEnded(state)]).toEqual([
        true,
        ['completion', 'response'].includes(schemaId),
      ]);
    }
  });
});
