import type { Sentences } from './sentences.js';

/** For what is valid but probably wrong. */
export const ADVICE: Sentences = {
  'is longer than {} characters, where a receiver may cut it': ([max]) =>
    `Länger als ${max} Zeichen; die Gegenstelle kürzt den Text möglicherweise`,
  'counts as an extension and not as {}': ([name], words) =>
    `Gilt als Zusatzfeld und nicht als „${name}“ (${words.field(name)})`,

  'looks like a placeholder': 'Vermutlich ein Platzhalter und keine echte Angabe',
  'is blank': 'Pflichtangabe ist leer',
  'has damaged characters':
    'Enthält beschädigte Zeichen (falscher Zeichensatz, Füllzeichen oder abgeschnittener Text)',
  'has escaped characters, as in HTML or a URL':
    'Enthält Ersatzschreibweisen für Umlaute oder Sonderzeichen, wie in HTML oder einer URL',
  'looks spoilt by a spreadsheet':
    'Wurde vermutlich von einer Tabellenkalkulation verfälscht; bitte nachfragen',
  'can only be {}': ([range]) => `Nicht plausibel; möglich sind nur Werte ${range}`,

  'needs a town, a postal code or a real coordinate':
    'Ortsangabe unzureichend; es ist weder Ort noch Postleitzahl noch eine brauchbare Koordinate angegeben',
  'is not a German postal code of five digits': 'Keine deutsche Postleitzahl (fünfstellig, 01001 bis 99998)',
  'lies outside Germany, though the country is DE':
    'Liegt außerhalb Deutschlands, obwohl als Land DE angegeben ist',
  'lies far from Germany; check its decimal point, its unit and the country':
    'Liegt weit von Deutschland entfernt; bitte Kommastelle, Einheit und Land prüfen',
  'looks abbreviated, so a street index may not find it':
    'Vermutlich abgekürzt und deshalb im Straßenverzeichnis möglicherweise nicht zu finden',
  'has a space, so a street index may not find it':
    'Enthält ein Leerzeichen und ist deshalb im Straßenverzeichnis möglicherweise nicht zu finden',
  'has the same number for lat and lon':
    'Breiten- und Längengrad sind gleich; vermutlich wurde ein Wert doppelt übertragen',
  'looks as if lat and lon were swapped':
    'Für einen Ort in oder nahe Deutschland sind Breiten- und Längengrad vermutlich vertauscht',

  "lies after the message's own timestamp": 'Liegt nach dem Zeitstempel der Nachricht',
  'differs by more than a year from what the date of birth gives':
    'Passt nicht zum Geburtsdatum; die Abweichung beträgt mehr als ein Jahr',
  'means an age of more than {} years': ([max]) => `Ein Alter von über ${max} Jahren ist nicht plausibel`,
  'fails its check digit, so it is probably mistyped':
    'Die Prüfziffer stimmt nicht; vermutlich ein Tippfehler',
  'is missing, though the standard calls it mandatory': 'Fehlt, obwohl der Standard die Angabe verlangt',

  "lies well before the message's own timestamp":
    'Liegt deutlich vor dem Zeitstempel der Nachricht; bitte Datum und Uhrzeit prüfen',
  'is the same as the pickup place': 'Stimmt mit dem Startort überein; bitte das Ziel prüfen',
  'lies before the pickup time': 'Liegt vor der Abholzeit',
  'has no effect in a rejection: no vehicle will come':
    'Bei einer Ablehnung ohne Wirkung; es kommt kein Fahrzeug',
  'has no effect in an acceptance: the transport counts as booked':
    'Bei einer Annahme ohne Wirkung; der Transport gilt als gebucht',
  'is ignored, since this reply is not the newest':
    'Nicht übernommen; es gilt weiter die Abholzeit aus einer neueren oder gleichzeitigen Antwort',
  'is missing, so nothing is requested': 'Angabe fehlt; es wird kein Einsatzmittel angefordert',
  'repeats an earlier id, so replies cannot tell the two apart':
    'Doppelt vergeben; Antworten lassen sich deshalb nicht eindeutig zuordnen',
  "must be the incident's own id": 'Muss die UUID dieses Einsatzes sein',
};
