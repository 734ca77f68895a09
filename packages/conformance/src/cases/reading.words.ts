import { NORTH } from '../messages/participants.js';
import { say, type Text } from '../text.js';

export const FULL = {
  title: say(
    'An opening with no optional field, and one with all',
    'Eine Anfrage ohne optionale Felder und eine mit allen',
  ),
  notBare: say(
    'An opening with only the required fields got no answer. Any optional field can be missing, the address too.',
    'Eine Anfrage nur mit den Pflichtfeldern blieb unbeantwortet. Jedes optionale Feld kann fehlen, auch die Adresse.',
  ),
  notFull: say(
    'An opening with every optional field got no answer. Look for a field that your reader does not know. The text also has ü, + and <, which must not be escaped when you verify its signature.',
    'Eine Anfrage mit allen optionalen Feldern blieb unbeantwortet. Suchen Sie ein Feld, das Ihr Parser nicht kennt. Der Text enthält auch ü, + und <, die beim Prüfen der Signatur nicht maskiert werden dürfen.',
  ),
  both: say('The system answered both.', 'Das System hat beide beantwortet.'),
};

export const FULL_REPLY = {
  title: say('A reply with every optional field', 'Eine Antwort mit allen optionalen Feldern'),
  question: say(
    `Does your system now show the answer of ${NORTH.name}?`,
    `Zeigt Ihr System jetzt die Antwort von ${NORTH.name} an?`,
  ),
  notShown: say(
    'The tester did not see the answer, which had every optional field.',
    'Die Antwort mit allen optionalen Feldern wurde laut Prüfperson nicht angezeigt.',
  ),
  shown: say('The tester saw the answer.', 'Die Prüfperson hat die Antwort gesehen.'),
};

const [keyword, resourceType] = ['QX7-DRACHE', 'Drachenboot'];

export const KEYWORD = {
  keyword,
  resourceType,
  title: say('An invented keyword', 'Ein erfundenes Stichwort'),
  ignored: say(
    `An opening with the unknown keyword ${keyword} (in a resource request also the type ${resourceType}) got no answer. Show it to the dispatcher, marked as unknown.`,
    `Eine Anfrage mit dem unbekannten Stichwort ${keyword} (bei einer Einsatzmittelanforderung auch dem Typ ${resourceType}) blieb unbeantwortet. Zeigen Sie sie dem Disponenten mit einem Hinweis an.`,
  ),
  answered: say('The system answered all the same.', 'Das System hat trotzdem geantwortet.'),
};

export const SURVIVES = {
  title: say('Four unusable messages, then a good one', 'Vier unbrauchbare Nachrichten, dann eine gute'),
  unmatched: say('a reply or text with an unknown id', 'einer Antwort oder einem Text mit unbekannter ID'),
  forged: say('a message with a wrong signature', 'einer Nachricht mit falscher Signatur'),
  unknownKind: say('a message with an unknown schemaId', 'einer Nachricht mit unbekannter schemaId'),
  unreadable: say('a message whose data is no JSON', 'einer Nachricht, deren data kein JSON ist'),
  stoppedBy: (name: Text): Text =>
    say(
      `After ${name.en}, the system did not answer the next opening. Put such a message aside, commit it, and go on.`,
      `Nach ${name.de} hat das System die nächste Anfrage nicht beantwortet. Legen Sie eine solche Nachricht beiseite, bestätigen Sie sie, und arbeiten Sie weiter.`,
    ),
  stopped: say(
    'The system committed four messages that it could not match, verify or read, but did not answer the opening behind them.',
    'Das System hat vier Nachrichten bestätigt, die es nicht zuordnen, prüfen oder lesen konnte, die Anfrage danach aber nicht beantwortet.',
  ),
  wentOn: say(
    'The system answered the opening behind them.',
    'Das System hat die Anfrage danach beantwortet.',
  ),
};
