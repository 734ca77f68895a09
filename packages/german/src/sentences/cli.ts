import type { Sentences } from './sentences.js';

export const CLI: Sentences = {
  'nothing-to-verify': 'Fehlt, daher gibt es nichts zu prüfen',
};
