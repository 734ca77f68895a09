import type { Sentences } from './sentences.js';

/** For what is valid but probably wrong. */
export const ADVICE: Sentences = {
  'long-text': ({ max }) => `Länger als ${max} Zeichen; die Gegenstelle kürzt den Text möglicherweise`,
  extension: ({ name }, words) => `Gilt als Zusatzfeld und nicht als „${name}“ (${words.field(name)})`,

  placeholder: 'Vermutlich ein Platzhalter und keine echte Angabe',
  blank: 'Pflichtangabe ist leer',
  damaged: 'Enthält beschädigte Zeichen (falscher Zeichensatz, Füllzeichen oder abgeschnittener Text)',
  'cannot-be': ({ range }) => `Nicht plausibel; möglich sind nur Werte ${range}`,

  unfindable:
    'Nicht auffindbar, da weder Ort noch Postleitzahl noch eine brauchbare Koordinate angegeben ist',
  'postal-code': 'Keine deutsche Postleitzahl (fünfstellig, 01001 bis 99998)',
  abroad: 'Liegt außerhalb Deutschlands, obwohl als Land DE angegeben ist',
  abbreviated: 'Vermutlich abgekürzt und deshalb im Straßenverzeichnis möglicherweise nicht zu finden',
  space: 'Enthält ein Leerzeichen und ist deshalb im Straßenverzeichnis möglicherweise nicht zu finden',
  swapped: 'Für einen Ort in Deutschland sind Breiten- und Längengrad vermutlich vertauscht',

  'after-sending': 'Liegt nach dem Zeitstempel der Nachricht',
  'age-differs': 'Passt nicht zum Geburtsdatum; die Abweichung beträgt mehr als ein Jahr',
  'too-old': ({ max }) => `Ein Alter von über ${max} Jahren ist nicht plausibel`,
  'check-digit': 'Die Prüfziffer stimmt nicht; vermutlich ein Tippfehler',
  mandatory: 'Fehlt, obwohl der Text des Standards die Angabe verlangt',

  'before-pickup': 'Liegt vor der Abholzeit',
  'in-rejection': 'Bei einer Ablehnung ohne Wirkung; es kommt kein Fahrzeug',
  'in-acceptance': 'Bei einer Annahme ohne Wirkung; der Transport gilt als gebucht',
  outranked: 'Nicht übernommen, da diese Antwort nicht neuer ist als die mit der geltenden Abholzeit',
  'nothing-requested': 'Angabe fehlt; es wird kein Einsatzmittel angefordert',
  'repeats-id': 'Doppelt vergeben; Antworten lassen sich deshalb nicht eindeutig zuordnen',
  'own-id': 'Muss die UUID dieses Einsatzes sein',
};
