import type { Change } from '../scene/changes.js';
import { joined, say, type Text } from '../text.js';

export const NOT_KNOWN = say(
  'It was tried again with one thing changed at a time, and nothing helped. The cause is not known.',
  'Sie wurde mit jeweils einer Änderung wiederholt, und keine half. Die Ursache ist nicht bekannt.',
);

export function helped({ name, advice }: Change): Text {
  return joined([
    say(`The same opening was answered ${name.en}.`, `Dieselbe Anfrage wurde ${name.de} beantwortet.`),
    ...(advice ? [advice] : []),
  ]);
}

function anOpening(names: Text[]): Text {
  return say(`An opening ${joined(names, ', or ').en}`, `Eine Anfrage ${joined(names, ' oder ').de}`);
}

function gotNoAnswer(names: Text[]): Text {
  const { en, de } = anOpening(names);
  return say(`${en} got no answer.`, `${de} blieb unbeantwortet.`);
}

export const TRIALS = {
  unanswered: (names: Text[], change: Change): Text => joined([gotNoAnswer(names), helped(change)]),
  rejected(names: Text[], { name, advice }: Change): Text {
    const { en, de } = anOpening(names);
    return joined([
      say(
        `${en} was rejected three times. In between, the same opening was accepted twice ${name.en}.`,
        `${de} wurde dreimal abgelehnt. Dazwischen wurde dieselbe Anfrage ${name.de} zweimal angenommen.`,
      ),
      ...(advice ? [advice] : []),
    ]);
  },
  unexplained: (name: Text): Text => joined([gotNoAnswer([name]), NOT_KNOWN]),
  ordinary: say('with nothing unusual about it', 'ohne jede Besonderheit'),
  late: (seconds: number): Text =>
    say(
      `An opening was answered, but long after the ${seconds} s that the run allows. Raise --patience.`,
      `Eine Anfrage wurde beantwortet, aber lange nach den ${seconds} s, die der Lauf gewährt. Erhöhen Sie --patience.`,
    ),
  notCompared: say(
    'The system rejected the opening, and did not answer the one to compare it with.',
    'Das System hat die Anfrage abgelehnt und die zum Vergleich gesendete nicht beantwortet.',
  ),
  rejectsAnyway: say(
    'The system rejected the opening, but it also rejects ordinary ones, so that proves nothing. Have it accept what it is offered.',
    'Das System hat die Anfrage abgelehnt, lehnt aber auch gewöhnliche ab. Das belegt also nichts. Lassen Sie es annehmen, was ihm angeboten wird.',
  ),
};
