import type { Sentences } from './sentences.js';

/** For a message that is made from a received one. */
export const PASS_ON: Sentences = {
  'was left out, since this kind of message has no place for it':
    'Wird nicht weitergegeben, da diese Angabe im neuen Nachrichtentyp keinen Platz hat',
  "is from the previous sender's catalogue; use your own":
    'Stammt aus dem Katalog des vorherigen Absenders; bitte prüfen und eigene Stichwörter verwenden',
  'is required: the source has several, so choose one':
    'Die empfangene Nachricht nennt mehrere; bitte einen auswählen',
  'belongs to another incident': 'Gehört zu einem anderen Einsatz',
};
