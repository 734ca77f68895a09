import type { Sentences } from './sentences.js';

export const CLIENT: Sentences = {
  'sender-unknown': 'Nicht im Teilnehmerverzeichnis eingetragen',
  'sender-not-looked-up':
    'Im Teilnehmerverzeichnis nicht abrufbar: Das UCRM startet noch oder der Eintrag ist fehlerhaft',
  'signature-missing': 'Fehlt, obwohl dieser Absender signieren muss',
  'signature-wrong': 'Passt nicht zum Schlüssel des Absenders im Teilnehmerverzeichnis',
  'message-id-reused': 'Der Absender hat dieselbe Nachrichten-ID schon für einen anderen Inhalt verwendet',
  'envelope-field-left-out': ({ name }) => `Die fehlerhafte Angabe „${name}“ im Umschlag wurde weggelassen`,
  'app-not-installed': 'Wird von dieser Leitstelle nicht unterstützt',
  'app-for-brokers': 'Nachrichten der Transportschicht darf nur ein UCRM senden',
  'handler-failed': ({ attempts }) => `Die Verarbeitung ist ${attempts}-mal fehlgeschlagen`,
};
