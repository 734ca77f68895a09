import type { Issue, Payload } from '@ucri2/common';
import { NORTH } from '../messages/participants.js';
import { foreign, issuesInWords, joined, say, type Text } from '../text.js';

export const SCHEMA = {
  title: say('Messages fit their schemas', 'Nachrichten entsprechen ihren Schemata'),
  advice: (payload: Payload, warnings: Issue[]): Text =>
    joined([
      say(
        `A message ${payload.appId} ${payload.schemaId} is valid, but probably wrong:`,
        `Eine Nachricht ${payload.appId} ${payload.schemaId} ist gültig, aber vermutlich falsch.`,
      ),
      issuesInWords(warnings, payload),
    ]),
  valid: say('Every message was valid.', 'Jede Nachricht war gültig.'),
};

export const UTC = {
  title: say('Timestamps', 'Zeitstempel'),
  offset: (name: string, value: string): Text =>
    say(
      `${foreign(name)} is ${foreign(value)}, which is not in UTC.`,
      `${foreign(name)} lautet ${foreign(value)} und steht damit nicht in UTC.`,
    ),
  clock: (name: string, value: string, now: string): Text =>
    say(
      `${foreign(name)} is ${foreign(value)}, while the broker's clock showed ${now}. Is that local time with a Z behind it?`,
      `${foreign(name)} lautet ${foreign(value)}, die Uhr des UCRM zeigte aber ${now}. Ist das Ortszeit mit angehängtem Z?`,
    ),
  right: say(
    "Every timestamp was in UTC, and the times of sending were within five minutes of the broker's.",
    'Jeder Zeitstempel stand in UTC, und die Sendezeiten wichen höchstens fünf Minuten von der Uhr des UCRM ab.',
  ),
  none: say('No accepted message had a timestamp.', 'Keine angenommene Nachricht hatte einen Zeitstempel.'),
};

export const UNIQUE = {
  title: say('Two new incidents', 'Zwei neue Einsätze'),
  question: say(
    'Was the second message about a new incident?',
    'Betraf die zweite Nachricht einen neuen Einsatz?',
  ),
  unset: (id: string): Text =>
    say(
      `An incident had the sharedIncidentId ${id}, which is a placeholder. Make a random UUID for each.`,
      `Ein Einsatz hatte die sharedIncidentId ${id}, also einen Platzhalter. Erzeugen Sie für jeden eine zufällige UUID.`,
    ),
  same: (id: string): Text =>
    say(
      `Both incidents had the sharedIncidentId ${id}. A receiver takes the second for a change to the first.`,
      `Beide Einsätze hatten die sharedIncidentId ${id}. Ein Empfänger hält den zweiten für eine Änderung des ersten.`,
    ),
  onlyOne: say('Both messages were about one incident.', 'Beide Nachrichten betrafen denselben Einsatz.'),
  different: say('The two incidents had different ids.', 'Die beiden Einsätze hatten verschiedene IDs.'),
};

export const RESPONSIBLE = {
  title: say('A handover gets no answer', 'Eine Übergabe bleibt unbeantwortet'),
  question: say(
    `${NORTH.name} has received the incident, but does not answer. Does your system still show it as your own responsibility?`,
    `${NORTH.name} hat den Einsatz erhalten, antwortet aber nicht. Zeigt Ihr System ihn weiter in der eigenen Zuständigkeit?`,
  ),
  gaveUp: say(
    'The tester says that the system gave the incident up without an answer. Only an acceptance hands it over, and neither the send nor status 200 does.',
    'Laut Prüfperson hat das System den Einsatz ohne Antwort abgegeben. Erst die Annahme übergibt ihn, nicht das Senden und nicht Status 200.',
  ),
  stayed: say(
    'The tester confirms that the system stayed responsible.',
    'Die Prüfperson bestätigt, dass das System zuständig blieb.',
  ),
};
