import type { Trait } from '../scene/traits.js';
import { say, type Text } from '../text.js';

export const SPELLINGS = {
  title: say(
    'One opening, as other platforms write it',
    'Eine Anfrage, wie andere Plattformen sie schreiben',
  ),
  taken: (count: number): Text =>
    say(
      `The system took each of ${count} spellings.`,
      `Das System hat jede der ${count} Schreibweisen angenommen.`,
    ),
};

export const SHOWN = {
  reply: say('A reply, as other platforms write it', 'Eine Antwort, wie andere Plattformen sie schreiben'),
  text: say('A text, as other platforms write it', 'Ein Text, wie andere Plattformen ihn schreiben'),
  seen: say(
    'The tester saw it, with another form of time and UUID, another order of members, white space and escapes.',
    'Die Prüfperson hat die Nachricht gesehen, mit anders geschriebener Zeit und UUID, anderer Feldreihenfolge, Leerraum und Maskierungen.',
  ),
  onlyWithout: ({ name, cause }: Trait): Text =>
    say(
      `The tester did not see a message ${name.en}, but did see the same one ${cause.name.en}. ${cause.advice.en}`,
      `Die Prüfperson hat eine Nachricht ${name.de} nicht gesehen, dieselbe ${cause.name.de} aber schon. ${cause.advice.de}`,
    ),
  never: say(
    'The tester did not see the message in the usual spelling either, so this proves nothing about spellings.',
    'Die Prüfperson hat die Nachricht auch in der üblichen Schreibweise nicht gesehen. Über Schreibweisen belegt das nichts.',
  ),
};
