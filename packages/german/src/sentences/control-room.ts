import type { Sentences } from './sentences.js';

export const CONTROL_ROOM: Sentences = {
  'reply-unmatched': 'Die Antwort passt zu keinem Vorgang, den wir an diese Leitstelle gesendet haben',
  'status-unmatched': 'Wir haben an diesen Empfänger keine Nachricht mit dieser ID gesendet',
  'room-lacks-app': 'Unsere Leitstelle ist für diese Nachrichtenart nicht eingerichtet',
  'dead-letter-gone': 'Diese Nachricht steht nicht mehr in der Liste der unverarbeiteten Nachrichten',
  'opening-ended':
    'Genau diese Nachricht gehört zu einem beendeten Vorgang. Für eine erneute Anfrage bitte neu erstellen',
  'opening-undelivered':
    'Genau diese Nachricht konnte nicht zugestellt werden. Bitte neu erstellen oder erneut senden',
  'request-id-taken':
    'Eine der Anforderungs-IDs haben wir bei dieser Gegenstelle schon für einen anderen Einsatz verwendet',
  'cooperative-differs':
    'Ein laufender Vorgang kann nicht zwischen Übergabe und gemeinsamem Einsatz wechseln. Bitte anrufen und ihn erst zurückziehen',
  'conversation-unknown': 'Diesen Vorgang gibt es in unserer Leitstelle nicht',
  'alarm-unknown': 'Diesen Alarm gibt es in unserer Leitstelle nicht',
  'settle-as-receiver':
    'Diesen Vorgang hat die Gegenstelle eröffnet. Eine Absprache wird hier als Antwort festgehalten',
  'settle-contradicted':
    'Die Antwort der Gegenstelle widerspricht der Absprache. Bitte erst die Antwort ansehen',
  'reply-as-sender': 'Diesen Vorgang haben wir selbst eröffnet. Antworten kann nur die Gegenstelle',
  'step-stale':
    'Die Antwort passt nicht zum aktuellen Stand des Vorgangs oder gehört zu einem anderen Vorgang',
  'message-not-own': 'Wir haben keine Nachricht mit dieser ID gesendet',
  'opening-outdated': 'Zu diesem Vorgang liegt schon ein neuerer Stand vor',
  'opening-replaced':
    'Genau dieser Stand wurde inzwischen geändert. Soll er wieder gelten, bitte neu erstellen',
  'opening-expired':
    'Der Absender wartet nicht mehr auf eine Antwort. Bitte erst anrufen und klären, ob schon alarmiert wurde',
  'change-outdated':
    'Diese Änderung trägt eine ältere Uhrzeit als der Stand, den sie ersetzt. Bitte anrufen und klären, welcher gilt',
  'accepted-twice': 'Eine andere Leitstelle hat bereits angenommen. Bitte beide anrufen',
  'messages-crossed':
    'Diese Nachricht hat sich möglicherweise mit einer eigenen gekreuzt. Bitte anrufen und die Zuständigkeit klären',
  'passed-on': ({ oid, name }) =>
    `Wir haben diesen Vorgang an ${name ? `${name} (${oid})` : oid} weitergegeben. Bitte beim Absender klären, ob dies eine Korrektur oder eine neue Übergabe ist, und dann die übernehmende Leitstelle anrufen`,
  'offered-on': ({ oid, name }) =>
    `Wir haben diesen Vorgang der Leitstelle ${name ? `${name} (${oid})` : oid} angeboten. Bitte die Änderung dorthin weitersenden`,
  'step-not-next': 'Dieser Schritt ist beim jetzigen Stand des Vorgangs nicht möglich',
  'step-cancels': 'Die Anfrage wurde bereits angenommen. Eine Ablehnung würde die Zusage zurücknehmen',
  'not-storable': 'Unsere Leitstelle konnte die Nachricht nicht speichern',
  'erase-placeholder': 'Diese Einsatz-ID ist ein Platzhalter und kann zu vielen Einsätzen gehören',
  'erase-too-early':
    'Zu diesem Einsatz gibt es noch ein unbearbeitetes Ereignis oder eine ungesendete Nachricht',
  'opening-late': 'Die Antwortfrist ist abgelaufen. Die Anfrage wird nicht mehr gesendet',
  'opening-superseded':
    'Die Anfrage wurde inzwischen geändert, oder der Vorgang ist beendet. Der alte Stand wird nicht mehr gesendet',
};
