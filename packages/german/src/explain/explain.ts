import type { IssueCode } from '@ucri2/common';
import { type AnyIssue, isObject } from '@ucri2/common/internal';
import { lookUp, type MessageNames, outlineOf } from '../outlines.js';
import { printable } from '../printable.js';
import { SENTENCE_TABLES } from '../sentences/all.js';
import { BY_CODE } from '../sentences/by-code.js';
import type { Words } from '../sentences/sentences.js';
import { placeOf } from './place.js';
import { wordsAt } from './words.js';

// With these codes the path ends in a key as the sender wrote it.
const OF_FOREIGN_KEYS: IssueCode[] = ['unknown-field', 'renamed'];
// With these it points into a flow's state, whose `status` is not that of a message.
const OF_STATES: IssueCode[] = ['out-of-turn', 'unknown-format'];

/** The sentence for a detail, unless the detail or one within it is from a release that words it otherwise. */
function sentenceFor(detail: unknown, words: Words): string | undefined {
  if (!isObject(detail)) return undefined;
  const sentence = SENTENCE_TABLES.map((table) => lookUp(table, String(detail.id))).find(Boolean);
  if (typeof sentence !== 'function') return sentence;

  const facts = Object.entries(detail).map(([name, fact]) => [
    name,
    isObject(fact) ? sentenceFor(fact, words) : fact,
  ]);
  if (facts.some(([, fact]) => fact === undefined)) return undefined;
  return sentence(Object.assign([], Object.fromEntries(facts)), words);
}

/**
 * Says an issue or a warning in German, on one line: "Patient 2, Geburtsdatum: Liegt nach dem Zeitstempel der
 * Nachricht". Like the issue, it holds no value from the message. An issue from a release that this package
 * does not know gets a more general sentence, by its code.
 *
 * @param names The kind of message. Without it, a key that has different labels in different messages stays a key.
 */
export function explain(issue: AnyIssue, names?: MessageNames): string {
  const { code, path, detail } = issue;
  const place = placeOf(
    OF_STATES.includes(code) ? '' : path,
    names && outlineOf(names),
    OF_FOREIGN_KEYS.includes(code),
  );
  const sentence =
    sentenceFor(detail, wordsAt(place, names?.appId)) ??
    lookUp(BY_CODE, code) ??
    `Unbekannter Fehler oder Hinweis (Code ${code})`;
  return printable(place.labels.length > 0 ? `${place.labels.join(', ')}: ${sentence}` : sentence);
}
