import { listed, type Sentences, type Words } from './sentences.js';

/** The sender has to write the standard's value, so that comes first. */
function withMeaning(option: unknown, words: Words): string {
  const meaning = words.value(option).replace(` (${option})`, '');
  return meaning === String(option) ? meaning : `${option} (${meaning})`;
}

/** For what breaks a schema, and for what `read` has repaired. */
export const SCHEMA: Sentences = {
  required: 'Pflichtangabe fehlt',
  'needs-either': ({ names }, words) => `${listed(names, 'oder', words.field)} fehlt`,
  'needs-one': ({ names }, words) =>
    `Mindestens eine dieser Angaben ist nötig: ${listed(names, 'oder', words.field)}`,
  'unknown-field': 'In dieser Nachricht nicht vorgesehen',
  'did-you-mean': ({ name }, words) =>
    `In dieser Nachricht nicht vorgesehen; gemeint ist vielleicht „${name}“ (${words.field(name)})`,
  'spelt-twice': 'Doppelt angegeben, unter verschieden geschriebenen Feldnamen',

  text: 'Muss ein Text sein',
  number: 'Muss eine Zahl sein',
  'whole-number': 'Muss eine ganze Zahl sein',
  boolean: 'Muss true (ja) oder false (nein) sein',
  object: 'Muss eine Gruppe von Feldern sein (JSON-Objekt)',
  list: 'Muss eine Liste sein',
  uuid: 'Muss eine UUID sein (8-4-4-4-12 Hexadezimalziffern)',
  date: 'Muss ein Datum sein (JJJJ-MM-TT)',
  timestamp: 'Muss ein Zeitstempel mit Zeitzone nach RFC 3339 sein (JJJJ-MM-TTThh:mm:ssZ)',
  digits: 'Darf nur Ziffern enthalten',
  country: 'Muss ein ISO-Länderkürzel aus zwei Großbuchstaben sein',
  oid: 'Muss eine OID sein (Zahlen, durch Punkte getrennt)',
  pattern: ({ pattern }) => `Muss dem Muster ${pattern} entsprechen`,
  'one-of': ({ options }, words) =>
    `Erlaubt ist nur ${listed(options, 'oder', (option) => withMeaning(option, words))}`,

  range: ({ range }) =>
    `Der Wert muss ${range} ${String(range).startsWith('zwischen') ? 'liegen' : 'betragen'}`,
  characters: ({ range }) => `Muss ${range} Zeichen lang sein`,
  entries: ({ range }) => `Muss ${range} Einträge enthalten`.replace(' 1 Einträge', ' einen Eintrag'),
  'at-most': ({ max }) => `höchstens ${max}`,
  'at-least': ({ min }) => `mindestens ${min}`,
  exactly: ({ min }) => `genau ${min}`,
  between: ({ min, max }) => `zwischen ${min} und ${max}`,

  because: ({ fault, cause }) => `${fault}; ${cause}`,
  'call-back': 'der Patient wird zurückgerufen',
  'both-times': 'das Schema verlangt Abhol- und Ankunftszeit, auch wenn laut Text des Standards eine genügt',
  'leading-zero': 'die führende Null ginge verloren',
  'more-digits': 'die Angabe hat zu viele Stellen für eine Zahl',
  separator: 'das Trennzeichen kann Nachkommastellen oder Tausender abtrennen',
  'lost-digits': 'als Zahl hat die Angabe möglicherweise Stellen verloren',
  'lost-zero': 'möglicherweise ist eine führende Null verloren gegangen',
  'partly-known':
    'bekannt ist nur das Jahr oder der Monat, daher bitte weglassen und stattdessen das Alter angeben',
  century: 'das Jahrhundert ist unklar',
  'no-such-day': 'diesen Tag gibt es nicht',
  'day-or-month': 'die Reihenfolge von Tag und Monat ist unklar',
  'time-of-day': 'die Uhrzeit fehlt',
  'time-zone': 'die Zeitzone ist unklar',
  'no-such-time': 'diese Uhrzeit gibt es nicht',
  'day-depends': 'der Tag hängt von der Zeitzone ab',
  unit: 'bei einer Zahl ist die Einheit unklar',
  'date-object': 'bei einem Date-Objekt hängt der Tag von der Zeitzone ab',
  'invalid-date': 'das Date-Objekt ist ungültig',

  rewritten: ({ fault }) => `Schreibweise automatisch angepasst (Vorgabe: ${fault})`,
  renamed: ({ name }, words) => `Als „${name}“ (${words.field(name)}) übernommen`,
  'assumed-utc':
    'Ohne Zeitzone übermittelt und als UTC gelesen; war deutsche Ortszeit gemeint, ist die Uhrzeit jetzt ein bis zwei Stunden zu spät',
  'encoded-twice': 'Die Nachricht war doppelt als JSON kodiert und wurde entpackt',
  removed: 'Leere Angabe entfernt, da sie kein Pflichtfeld ist',
  'remark-id': 'Entfernt, da Version 1.0 die Einsatz-UUID im Vermerk nicht wiederholt',
};
