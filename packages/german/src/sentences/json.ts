import type { Sentences } from './sentences.js';

/** For input that cannot be read as JSON. */
export const JSON_TEXT: Sentences = {
  'more-issues': 'Es gibt weitere Fehler oder Hinweise, die hier nicht aufgeführt sind',
  'not-plain': 'Die Daten ließen sich nicht auslesen; erwartet werden reine Daten ohne Programmlogik',
  encoding:
    'Der Zeichensatz ist beschädigt, gemischt oder unbekannt; lesbar sind UTF-8, UTF-16 und Windows-1252',
  'windows-1252': 'Der Zeichensatz ist nicht UTF-8 und wurde als Windows-1252 gelesen; bitte Umlaute prüfen',
  'too-large': ({ max }) => `Die Nachricht ist größer als die erlaubten ${max} MiB`,
  'too-deep': ({ max }) => `Die Nachricht ist tiefer als ${max} Ebenen verschachtelt`,
  'only-json': 'Enthält Werte, die sich nicht als JSON übertragen lassen',
  'contains-itself': ({ max }) => `Enthält sich selbst oder ist tiefer als ${max} Ebenen verschachtelt`,
  'large-json': 'Zu groß für die Übertragung als JSON',
  twice: 'Doppelt angegeben',
  rounded: 'Die Zahl hat zu viele Stellen und wurde möglicherweise gerundet',

  'at-line': ({ fault, line, column }) => `${fault} (Zeile ${line}, Spalte ${column})`,
  'ends-early': 'Kein gültiges JSON: Der Text bricht vorzeitig ab',
  'not-json': ({ expected }) => `Kein gültiges JSON: Erwartet wird ${expected}`,
  dialect: ({ found, expected }) =>
    `Kein gültiges JSON: ${found} sind nicht erlaubt, erwartet wird ${expected}`,

  // What was found
  comments: 'Kommentare',
  nan: 'NaN und Infinity',
  'other-quotes': 'Andere Anführungszeichen als "',
  fences: 'Markdown-Codeblöcke',
  'trailing-comma': 'Kommas nach dem letzten Eintrag',

  // What was expected
  escape: 'eine gültige Escape-Sequenz',
  'closing-quote': 'ein schließendes Anführungszeichen oder eine Escape-Sequenz',
  key: 'ein Feldname in doppelten Anführungszeichen',
  colon: 'ein Doppelpunkt',
  comma: ({ close }) => `ein Komma oder ${close}`,
  value: 'ein Wert',
  end: 'das Ende des Textes',
};
