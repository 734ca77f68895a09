import type { Sentences } from './sentences.js';

/** For input that cannot be read as JSON. */
export const JSON_TEXT: Sentences = {
  'has more issues than are listed': 'Es gibt weitere Fehler oder Hinweise, die hier nicht aufgeführt sind',
  'must be plain data, but reading it threw an error':
    'Die Daten ließen sich nicht auslesen; erwartet werden reine Daten ohne Programmlogik',
  'must be UTF-8, UTF-16 or Windows-1252, undamaged and unmixed':
    'Der Zeichensatz ist beschädigt, gemischt oder unbekannt; lesbar sind UTF-8, UTF-16 und Windows-1252',
  'is not UTF-8 and was read as Windows-1252':
    'Der Zeichensatz ist nicht UTF-8 und wurde als Windows-1252 gelesen; bitte Umlaute prüfen',
  'must not be larger than {} MiB': ([max]) => `Die Nachricht ist größer als die erlaubten ${max} MiB`,
  'nests deeper than {} levels': ([max]) => `Die Nachricht ist tiefer als ${max} Ebenen verschachtelt`,
  'must hold only JSON values': 'Enthält Werte, die sich nicht als JSON übertragen lassen',
  'must not contain itself or nest deeper than {} levels': ([max]) =>
    `Enthält sich selbst oder ist tiefer als ${max} Ebenen verschachtelt`,
  'is too large to be written as JSON': 'Zu groß für die Übertragung als JSON',
  'is given twice': 'Doppelt angegeben',
  'has more digits than a number holds, and may be rounded':
    'Die Zahl hat zu viele Stellen und wurde möglicherweise gerundet',

  'at-line': ({ fault, line, column }) => `${fault} (Zeile ${line}, Spalte ${column})`,
  'is not JSON: it ends too early': 'Kein gültiges JSON: Der Text bricht vorzeitig ab',
  'is not JSON: {} is expected': ([expected]) => `Kein gültiges JSON: Erwartet wird ${expected}`,
  'is not JSON, which has no {}: {} is expected': ([found, expected]) =>
    `Kein gültiges JSON: ${found} sind nicht erlaubt, erwartet wird ${expected}`,

  // What was found
  comments: 'Kommentare',
  'NaN or Infinity': 'NaN und Infinity',
  'other quotes than "': 'Andere Anführungszeichen als "',
  'Markdown fences': 'Markdown-Codeblöcke',
  'trailing comma': 'Kommas nach dem letzten Eintrag',

  // What was expected
  'a valid escape': 'eine gültige Escape-Sequenz',
  'a closing quote or an escape': 'ein schließendes Anführungszeichen oder eine Escape-Sequenz',
  'a key in double quotes': 'ein Feldname in doppelten Anführungszeichen',
  'a colon': 'ein Doppelpunkt',
  'a comma or {}': ([close]) => `ein Komma oder ${close}`,
  'a value': 'ein Wert',
  'the end': 'das Ende des Textes',
};
