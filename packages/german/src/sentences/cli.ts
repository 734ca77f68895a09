import type { Sentences } from './sentences.js';

export const CLI: Sentences = {
  'nothing-to-verify': 'Fehlt, daher gibt es nichts zu prüfen',
  'signature-unfit': 'Passt in keinem der beiden Dialekte zu Schlüssel und Umschlag',
};
