import { expect, it } from 'vitest';
import { SENTENCE_TABLES } from '../../packages/german/src/sentences/all.js';
import { allWordings, wordingsIn } from '../testing/issue-wordings.js';

const wordings = allWordings();
const ids = SENTENCE_TABLES.flatMap(Object.keys);
const sentences = Object.assign({}, ...SENTENCE_TABLES);
const WORDS = { field: String, value: String, kind: String };

it('every issue of every package has a German sentence (else add it in packages/german/src/sentences)', () => {
  expect(wordings.filter(({ id }) => !ids.includes(id)).map(({ at, id }) => `${at} ${id}`)).toEqual([]);
});

it('every German sentence says all the facts of the English one, and no others', () => {
  const inexact = wordings.filter(({ id, facts }) => {
    const given = Object.assign([], Object.fromEntries(facts.map((name) => [name, `<${name}>`])));
    const text = typeof sentences[id] === 'function' ? sentences[id](given, WORDS) : (sentences[id] ?? '');
    return text.includes('undefined') || facts.some((name) => !text.includes(`<${name}>`));
  });
  expect(inexact).toEqual([]);
});

it('no German sentence is unused, or there twice', () => {
  const used = new Set(wordings.map(({ id }) => id));
  expect(ids.filter((id, index) => !used.has(id) || ids.indexOf(id) !== index)).toEqual([]);
});

it('an issue is found in any of its forms', () => {
  const text = [
    "refuse('duplicate', '', phrase('again', 'is there again', { times, max: 2 }));",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
    'warn(code, says`is over ${max} long`, says`is odd`);',
    "const bare = { code: 'duplicate', path: '', message: 'has no German' };",
  ].join('\n');
  expect(wordingsIn('a.ts', text)).toEqual([
    { id: 'again', facts: ['times', 'max'], at: 'a.ts:1' },
    { id: 'is over {} long', facts: ['0'], at: 'a.ts:2' },
    { id: 'is odd', facts: [], at: 'a.ts:2' },
    { id: undefined, facts: [], at: 'a.ts:3' },
  ]);
});
