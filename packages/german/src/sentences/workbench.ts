import type { Sentences } from './sentences.js';

export const WORKBENCH: Sentences = {
  'input-empty': 'Ist leer',
  'input-not-object': 'Muss ein Objekt sein: eine Nachricht oder ein Umschlag',
  'input-unrecognised': 'Ähnelt keiner bekannten Nachricht',
  'input-encrypted': 'Die Nachricht ist verschlüsselt',
  'data-not-text': 'Muss die Nachricht als JSON-Text enthalten',
  'data-not-object': 'Muss ein Objekt sein',
  'signature-stale': 'Passt nicht mehr zur geänderten Nutzlast',
};
