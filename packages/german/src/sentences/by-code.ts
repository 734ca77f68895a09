import type { IssueCode } from '@ucri2/common';

/** What can be said from the code alone, for an issue of an earlier or a later release. */
export const BY_CODE: Record<IssueCode, string> = {
  'invalid-encoding': 'Der Zeichensatz ist nicht lesbar',
  'invalid-json': 'Kein gültiges JSON',
  'duplicate-key': 'Doppelt angegeben',
  'too-large': 'Zu groß für die Verarbeitung',
  'too-deep': 'Zu tief verschachtelt',
  'too-many-issues': 'Es gibt weitere Fehler oder Hinweise, die hier nicht aufgeführt sind',

  'missing-field': 'Eine Pflichtangabe fehlt',
  'unknown-field': 'In dieser Nachricht nicht vorgesehen',
  'wrong-type': 'Die Angabe hat den falschen Datentyp',
  'wrong-format': 'Die Angabe hat das falsche Format',
  'wrong-length': 'Die Angabe ist zu kurz oder zu lang',
  'unknown-value': 'Dieser Wert ist nicht vorgesehen',
  'out-of-range': 'Der Wert liegt außerhalb des erlaubten Bereichs',

  'unknown-app': 'Diese App oder App-Version wird hier nicht unterstützt',
  'unknown-message': 'Dieser Nachrichtentyp wird hier nicht erwartet',
  'unsupported-content-type': 'Dieser Inhaltstyp wird nicht unterstützt',

  repaired: 'Schreibweise automatisch angepasst',
  removed: 'Eine Angabe wurde beim Einlesen entfernt',
  renamed: 'Unter dem Feldnamen des Standards übernommen',
  'assumed-utc': 'Ohne Zeitzone übermittelt und als UTC gelesen; bitte die Uhrzeit prüfen',
  'legacy-encoding': 'Der Zeichensatz ist nicht UTF-8; bitte Umlaute prüfen',
  'imprecise-number': 'Die Zahl wurde möglicherweise gerundet',

  'long-text': 'Der Text ist so lang, dass die Gegenstelle ihn möglicherweise kürzt',
  spelling: 'Ungewöhnliche Schreibweise; bitte prüfen',
  'check-digit': 'Die Prüfziffer stimmt nicht',
  incomplete: 'Die Angaben sind unvollständig',
  inconsistent: 'Die Angabe ist nicht plausibel; bitte prüfen',
  'duplicate-id': 'Die Kennung ist doppelt vergeben',
  placeholder: 'Vermutlich ein Platzhalter und keine echte Angabe',
  'damaged-text': 'Der Text enthält beschädigte Zeichen',

  duplicate: 'Diese Nachricht wurde bereits verarbeitet',
  'foreign-id': 'Gehört zu einem anderen Vorgang',
  'wrong-source': 'Die Nachricht stammt nicht von der Gegenstelle dieses Vorgangs',
  contradiction: 'Widerspricht dem bisherigen Stand des Vorgangs',
  'out-of-turn': 'Beim jetzigen Stand des Vorgangs nicht vorgesehen',
  'ambiguous-reply': 'Die Antwort lässt sich nicht eindeutig zuordnen',
  'invalid-state': 'Der gespeicherte Stand des Vorgangs ist beschädigt',
  'unknown-format': 'Der gespeicherte Stand des Vorgangs hat ein unbekanntes Format',

  'reused-id': 'Der Absender hat diese Kennung bereits für einen anderen Inhalt verwendet',
  'unknown-sender': 'Der Absender steht nicht im Teilnehmerverzeichnis',
  'missing-signature': 'Die Nachricht ist nicht signiert',
  'bad-signature': 'Die Signatur ist ungültig',
  'handler-failed': 'Das eigene System konnte die Nachricht nicht verarbeiten',

  expired: 'Die Frist des Absenders ist abgelaufen; bitte anrufen und nachfragen',
  outdated: 'Dieser Stand ist möglicherweise veraltet; bitte anrufen und nachfragen',
  'accepted-twice': 'Zwei Leitstellen haben angenommen; bitte beide anrufen',
  crossed: 'Zwei Nachrichten haben sich gekreuzt; bitte anrufen und die Zuständigkeit klären',
};
