import type { Offer } from '../scene/offers.js';
import { nameOf } from '../scene/tasks.words.js';
import { say, type Text } from '../text.js';

export const TEXTS = {
  taken: say('A bare and a full text, then an opening', 'Ein knapper und ein voller Text, dann eine Anfrage'),
  shown: say('A bare and a full text are shown', 'Ein knapper und ein voller Text werden angezeigt'),
  twice: say('A text is delivered twice', 'Ein Text wird doppelt zugestellt'),
  forged: say('Four forged texts, then a good one', 'Vier gefälschte Texte, dann ein echter'),
  unsigned: say(
    'A text from a sender that need not sign',
    'Ein Text von einem Absender, der nicht signieren muss',
  ),

  areShown: (incident: Offer, ...texts: string[]): Text =>
    say(
      `Does your system show "${texts.join('" and "')}" on ${nameOf(incident).en}?`,
      `Zeigt Ihr System zu ${nameOf(incident).de} „${texts.join('“ und „')}“ an?`,
    ),
  isShownTwice: (text: string): Text =>
    say(`Does it show "${text}" more than once?`, `Zeigt es „${text}“ mehr als einmal an?`),
  isForgeryShown: say(
    'Does it show a text "Falschmeldung" as if it were genuine?',
    'Zeigt es einen Text „Falschmeldung“ an, als wäre er echt?',
  ),

  takenUnseen: say(
    'The system went on after both texts. Only a tester can say whether it shows them.',
    'Das System hat nach beiden Texten weitergearbeitet. Ob es sie anzeigt, kann nur eine Prüfperson sagen.',
  ),
  stopped: say(
    'After a text with no optional field and one with all, the system did not answer the next opening.',
    'Nach einem Text ohne optionale Felder und einem mit allen hat das System die nächste Anfrage nicht beantwortet.',
  ),
  notShown: say(
    'The tester did not see both texts. One had no optional field, and the other had all, with ü, + and < in it.',
    'Die Prüfperson hat nicht beide Texte gesehen. Einer hatte kein optionales Feld, der andere alle und enthielt ü, + und <.',
  ),
  noneShown: say(
    'The tester did not see the good text, so the absence of others proves nothing.',
    'Die Prüfperson hat den echten Text nicht gesehen. Dass andere fehlen, belegt also nichts.',
  ),
  shownTwice: say(
    'A text that came twice under one messageId was shown twice.',
    'Ein Text, der zweimal unter derselben messageId kam, wurde zweimal angezeigt.',
  ),
  forgeryShown: say(
    'A forged text was shown. Number 1 has a wrong key, 2 has changed data, 3 was signed for another addressee, and 4 has no signature.',
    'Ein gefälschter Text wurde angezeigt. Nummer 1 hat einen falschen Schlüssel, 2 geänderte Daten, 3 eine Signatur für einen anderen Empfänger und 4 keine Signatur.',
  ),
  unsignedNotShown: say(
    'An unsigned text was not shown, although its sender has transmitsUnsignedMessages: true.',
    'Ein unsignierter Text wurde nicht angezeigt, obwohl für seinen Absender transmitsUnsignedMessages: true gilt.',
  ),
  confirmed: say(
    'The tester confirms the right behaviour.',
    'Die Prüfperson bestätigt das richtige Verhalten.',
  ),
};
