import { SPECIAL_TEXT } from '../messages/invent.js';
import { NORTH } from '../messages/participants.js';
import { say, type Text } from '../text.js';

export const FULL = {
  title: say(
    'An opening with no optional field, and one with all',
    'Eine Anfrage ohne optionale Felder und eine mit allen',
  ),
  bare: say('with only the required fields', 'nur mit den Pflichtfeldern'),
  full: say('with every optional field', 'mit allen optionalen Feldern'),
  usual: say('with a few optional fields', 'mit einigen optionalen Feldern'),
  anyMayBeMissing: say(
    'Any optional field can be missing, the address too.',
    'Jedes optionale Feld kann fehlen, auch die Adresse.',
  ),
  readAll: say(
    'Read every field of the schema, and lists with several entries.',
    'Lesen Sie jedes Feld des Schemas, und auch Listen mit mehreren Einträgen.',
  ),
  described: say('with description and tags in its envelope', 'mit description und tags im Umschlag'),
  undescribed: {
    name: say('without them', 'ohne diese Felder'),
    advice: say(
      'Any sender may set them, and the signature does not cover them.',
      'Jeder Absender darf sie setzen, und die Signatur umfasst sie nicht.',
    ),
  },
  answered: say(
    'The system took both, and one with description and tags in its envelope.',
    'Das System hat beide angenommen, und auch eine mit description und tags im Umschlag.',
  ),
};

export const FREE_TEXT = {
  title: say('Free text of every kind', 'Freitext jeder Art'),
  kinds: [
    {
      id: 'special-characters',
      text: `${SPECIAL_TEXT}, Schild "Süd/West" & Tor`,
      name: say(
        'with ü, +, <, / and quotation marks in a text',
        'mit ü, +, <, / und Anführungszeichen in einem Text',
      ),
      advice: say(
        'Read the body as UTF-8, and do not escape these characters when you verify the signature.',
        'Lesen Sie die Antwort als UTF-8, und maskieren Sie diese Zeichen nicht, wenn Sie die Signatur prüfen.',
      ),
    },
    {
      id: 'unicode',
      text: 'Anruferin Łucja Yıldız schickt \u{1f691}',
      name: say('with Ł and an emoji in a text', 'mit Ł und einem Emoji in einem Text'),
      advice: say(
        'A text may hold any Unicode character. Check the character set of your database.',
        'Ein Text darf jedes Unicode-Zeichen enthalten. Prüfen Sie den Zeichensatz Ihrer Datenbank.',
      ),
    },
    {
      id: 'line-breaks',
      text: 'Zufahrt:\r\n\tTor 1\\2',
      name: say(
        'with a line break, a tab and a backslash in a text',
        'mit Zeilenumbruch, Tabulator und Backslash in einem Text',
      ),
      advice: say(
        'They are escaped once in data, and once more in the envelope.',
        'Sie sind in data einmal maskiert und im Umschlag ein weiteres Mal.',
      ),
    },
    {
      id: 'long-text',
      text: 'Zufahrt von Norden. '.repeat(100),
      name: say('with a text of 2,000 characters', 'mit einem Text von 2000 Zeichen'),
      advice: say(
        'Check the width of your database columns. A longer text may be cut, but its incident must not be lost.',
        'Prüfen Sie die Breite Ihrer Datenbankspalten. Ein längerer Text darf gekürzt werden, sein Einsatz aber nicht verloren gehen.',
      ),
    },
  ],
  plain: say('with a short text in ASCII', 'mit einem kurzen Text in ASCII'),
  answered: say(
    'The system took umlauts, signs, an emoji, line breaks and 2,000 characters.',
    'Das System hat Umlaute, Sonderzeichen, ein Emoji, Zeilenumbrüche und 2000 Zeichen angenommen.',
  ),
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

const SHOW_IT = say(
  'Show it to the dispatcher, marked as unknown.',
  'Zeigen Sie die Anfrage dem Disponenten mit einem Hinweis an.',
);

export const KEYWORD = {
  keyword,
  resourceType,
  title: say('An invented keyword', 'Ein erfundenes Stichwort'),
  withKeyword: say(`with the unknown keyword ${keyword}`, `mit dem unbekannten Stichwort ${keyword}`),
  withoutKeyword: { name: say('without a keyword', 'ohne Stichwort'), advice: SHOW_IT },
  withType: say(
    `for the unknown resource type ${resourceType}`,
    `nach dem unbekannten Einsatzmitteltyp ${resourceType}`,
  ),
  withUsualType: { name: say('for an RTW', 'für einen RTW'), advice: SHOW_IT },
  answered: say('The system accepted it all the same.', 'Das System hat sie trotzdem angenommen.'),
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
