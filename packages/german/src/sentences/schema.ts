import { listed, type Sentences, type Words } from './sentences.js';

/** The sender has to write the standard's value, so that comes first. */
function withMeaning(option: unknown, words: Words): string {
  const meaning = words.value(option).replace(` (${option})`, '');
  return meaning === String(option) ? meaning : `${option} (${meaning})`;
}

/** For what breaks a schema, and for what `read` has repaired. */
export const SCHEMA: Sentences = {
  'is required': 'Pflichtangabe fehlt',
  'needs-either': ({ names }, words) => `${listed(names, 'oder', words.field)} fehlt`,
  'needs at least one of: {}': ([names], words) =>
    `Mindestens eine dieser Angaben ist nötig: ${listed(names, 'oder', words.field)}`,
  'is an unknown field': 'In dieser Nachricht nicht vorgesehen',
  'is an unknown field; did you mean {}?': ([name], words) =>
    `In dieser Nachricht nicht vorgesehen; gemeint ist vielleicht „${name}“ (${words.field(name)})`,
  'is given twice, under different spellings of its name':
    'Doppelt angegeben, unter verschieden geschriebenen Feldnamen',

  'is a whole payload or envelope; give the payload to app.read':
    'Erwartet wird die Nachricht selbst und nicht ihr Umschlag oder dessen Payload; den Payload liest app.read',
  'must be text': 'Muss ein Text sein',
  'must be a number': 'Muss eine Zahl sein',
  'must be a whole number': 'Muss eine ganze Zahl sein',
  'must be true or false': 'Muss true (ja) oder false (nein) sein',
  'must be an object': 'Muss eine Gruppe von Feldern sein (JSON-Objekt)',
  'must be a list': 'Muss eine Liste sein',
  'must be a UUID (8-4-4-4-12 hex digits)': 'Muss eine UUID sein (8-4-4-4-12 Hexadezimalziffern)',
  'must be a date (YYYY-MM-DD)': 'Muss ein Datum sein (JJJJ-MM-TT)',
  'must be an RFC 3339 timestamp with a zone (YYYY-MM-DDThh:mm:ssZ)':
    'Muss ein Zeitstempel mit Zeitzone nach RFC 3339 sein (JJJJ-MM-TTThh:mm:ssZ)',
  'must be digits only': 'Darf nur Ziffern enthalten',
  'must be a two-letter ISO code in capitals': 'Muss ein ISO-Länderkürzel aus zwei Großbuchstaben sein',
  'must be an OID: numbers joined by dots': 'Muss eine OID sein (Zahlen, durch Punkte getrennt)',
  'must be text that matches {}': ([pattern]) => `Muss dem Muster ${pattern} entsprechen`,
  'must be one of: {}': ([options], words) =>
    `Erlaubt ist nur ${listed(options, 'oder', (option) => withMeaning(option, words))}`,

  range: ({ range }) =>
    `Der Wert muss ${range} ${String(range).startsWith('zwischen') ? 'liegen' : 'betragen'}`,
  characters: ({ range }) => `Muss ${range} Zeichen lang sein`,
  entries: ({ range }) => `Muss ${range} Einträge enthalten`.replace(' 1 Einträge', ' einen Eintrag'),
  'at most {}': ([max]) => `höchstens ${max}`,
  'at least {}': ([min]) => `mindestens ${min}`,
  'exactly {}': ([min]) => `genau ${min}`,
  'between {} and {}': ([min, max]) => `zwischen ${min} und ${max}`,

  '{}: {}': ([fault, cause]) => `${fault}; ${cause}`,
  'the receiver calls the patient back': 'sie wird für den Rückruf beim Patienten benötigt',
  'the schema wants a pickup and an arrival time, though the prose says either':
    'Abhol- und Ankunftszeit müssen beide angegeben werden, auch wenn laut Text des Standards eine genügt',
  'its leading zero would be lost': 'die führende Null ginge verloren',
  'it has more digits than a number holds': 'die Angabe hat zu viele Stellen für eine Zahl',
  'the separator could mark decimals or thousands':
    'es ist unklar, ob ein Dezimal- oder ein Tausendertrennzeichen gemeint ist',
  'as a number it may have lost digits (precision)':
    'als Zahl hat die Angabe möglicherweise Stellen verloren',
  'a leading zero may have been lost': 'möglicherweise ist eine führende Null verloren gegangen',
  'give the whole code in additionalInformation':
    'bitte hier nur die Ziffern angeben und die vollständige Postleitzahl in den Zusatzinformationen',
  'a foreign code needs its country in the address':
    'zu einer ausländischen Postleitzahl muss das passende Land angegeben sein',
  'only the year or month is known, so give the age instead':
    'bekannt ist nur das Jahr oder der Monat, daher bitte weglassen und stattdessen das Alter angeben',
  'the century is unknown': 'das Jahrhundert ist unklar',
  'there is no such day': 'diesen Tag gibt es nicht',
  'day and month could be either way round': 'die Reihenfolge von Tag und Monat ist unklar',
  'the time of day is missing': 'die Uhrzeit fehlt',
  'the seconds are missing': 'die Sekunden fehlen',
  'a T must stand between the day and the time': 'zwischen Datum und Uhrzeit muss ein T stehen',
  'the offset must have the form +hh:mm': 'der Abstand zu UTC muss die Form +hh:mm haben',
  'the zone is missing': 'die Zeitzone fehlt',
  'the time zone is unknown': 'die Zeitzone ist unklar',
  'there is no such time': 'diese Uhrzeit gibt es nicht',
  'the day depends on the time zone': 'der Tag hängt von der Zeitzone ab',
  'a number leaves the unit open': 'bei einer Zahl ist die Einheit unklar',
  'with a Date, the day depends on the time zone': 'bei einem Date-Objekt hängt der Tag von der Zeitzone ab',
  'the Date is invalid': 'das Date-Objekt ist ungültig',

  'was rewritten, since it {}': ([fault]) => `Schreibweise automatisch angepasst. Vorgabe: ${fault}`,
  'was renamed to {}': ([name], words) => `Als „${name}“ (${words.field(name)}) übernommen`,
  'has no time zone and was read as UTC, not as German time':
    'Ohne Zeitzone übermittelt und als UTC gelesen; falls deutsche Ortszeit gemeint war, liegt die richtige Uhrzeit eine Stunde früher, im Sommer zwei. Bitte nachfragen',
  'was encoded as JSON twice': 'Die Nachricht war doppelt als JSON kodiert und wurde entpackt',
  'was removed, since it is optional and holds nothing':
    'Leere oder unbekannte Angabe entfernt, da sie kein Pflichtfeld ist',
  "was removed, since 1.0 does not repeat the incident's id":
    'Entfernt, da Version 1.0 die Einsatz-UUID im Vermerk nicht wiederholt',
};
