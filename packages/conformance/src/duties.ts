import { say, type Text } from './text.js';

/** The commit of the standard's repository whose prose the duties were read from. They are model-labelled. */
export const STANDARD_COMMIT = '221b27f';

export interface Duty {
  /** Only a broken "must" fails. */
  level: 'must' | 'should';
  text: Text;
  /** Files of the standard's repository, each with its heading. */
  sources: string[];
  /** Where the duty goes beyond the standard's words, or how the run reads them. */
  reading?: Text;
}

const clientApi = (heading: string): string => `staging/spec/client_api.md, "${heading}"`;
const protocol = (heading: string): string => `staging/spec/p2p_protocol.md, "${heading}"`;
const manual = (app: string, heading: string): string =>
  `staging/apps/${app}/1.0/manual_documentation.md, "${heading}"`;
const SEND = clientApi('/messaging/send');
const LONG_POLLING = clientApi('Long-Polling');
const DATA_TYPES = 'docs/apps/general_schema_documentation.md';

const TABLE = {
  token: {
    level: 'must',
    text: say(
      'Send the token on every route but /token, and the password only there.',
      'Das Token gehört in jeden Aufruf außer an /token, das Passwort nur dorthin.',
    ),
    sources: [clientApi('/token')],
  },
  'token-renewal': {
    level: 'must',
    text: say(
      'Get a new token after HTTP 401, and not for each request.',
      'Nach HTTP 401 ein neues Token holen, aber nicht für jeden Aufruf.',
    ),
    sources: [
      clientApi('/token'),
      'staging/spec/error_handling.md, "Fehlercodes für Antworten mit HTTP-Statuscode 401"',
    ],
    reading: say(
      'The standard does not forbid frequent logins, so they only give a warning.',
      'Der Standard verbietet häufige Anmeldungen nicht. Sie ergeben nur eine Warnung.',
    ),
  },
  requests: {
    level: 'must',
    text: say(
      "Every request fits the Client API, under the system's own OID.",
      'Jeder Aufruf entspricht der Client-API und nennt die eigene OID.',
    ),
    sources: ['staging/spec/apis.md, "API"', SEND],
  },
  'later-minor': {
    level: 'should',
    text: say(
      'Work with a broker that adds optional members.',
      'Auch mit einem UCRM arbeiten, das zusätzliche optionale Felder liefert.',
    ),
    sources: ['staging/spec/versioning.md, "Transportschicht-Versionierung"'],
  },
  'registry-rate': {
    level: 'should',
    text: say(
      'Read the whole registry at least hourly, and at most every five minutes.',
      'Das ganze KT-Register mindestens stündlich lesen, aber nicht öfter als alle fünf Minuten.',
    ),
    sources: [clientApi('/registry')],
  },
  recipient: {
    level: 'must',
    text: say(
      'Send only what the recipient lists, and no transport_layer_messages.',
      'Nur senden, was der Empfänger unterstützt, und keine transport_layer_messages.',
    ),
    sources: [SEND],
  },
  schema: {
    level: 'must',
    text: say('Every payload fits its schema.', 'Jede Nachricht entspricht ihrem Schema.'),
    sources: [protocol('Validierung von Nachrichten')],
    reading: say(
      "The SDK's advice on a valid message gives a warning.",
      'Hinweise des SDK zu einer gültigen Nachricht ergeben eine Warnung.',
    ),
  },
  'resend-id': {
    level: 'must',
    text: say(
      'A message that is sent again keeps its messageId.',
      'Eine erneut gesendete Nachricht behält ihre messageId.',
    ),
    sources: [clientApi('Wiederholter Nachrichtenversand')],
  },
  'fresh-id': {
    level: 'must',
    text: say(
      'Each new message has a messageId of its own.',
      'Jede neue Nachricht hat eine eigene messageId.',
    ),
    sources: [clientApi('Wiederholter Nachrichtenversand'), LONG_POLLING],
    reading: say(
      'This follows from receivers dropping a known id as a duplicate.',
      'Das folgt daraus, dass Empfänger eine bekannte ID als Duplikat verwerfen.',
    ),
  },
  starting: {
    level: 'should',
    text: say(
      'After code 470, ask /info, and try again when the broker has started.',
      'Nach Code 470 /info abfragen und erneut senden, sobald das UCRM gestartet ist.',
    ),
    sources: [SEND],
  },
  statuses: {
    level: 'must',
    text: say(
      'Take delivery statuses, also several for one message.',
      'Zustellstatus annehmen, auch mehrere zu einer Nachricht.',
    ),
    sources: [
      'staging/spec/versioning.md, "Transportschicht-Meldungen"',
      manual('transport_layer_messages', 'Überblick'),
    ],
  },
  ack: {
    level: 'should',
    text: say(
      'Ask for delivery statuses, with ack NACK or ALL.',
      'Zustellstatus anfordern, mit ack NACK oder ALL.',
    ),
    sources: [clientApi('Zustellungsquittierungen'), 'docs/apps/general_incident_app_notes.md'],
    reading: say(
      'The standard leaves this open. NONE is lawful, but hides a loss.',
      'Der Standard stellt das frei. NONE ist erlaubt, verbirgt aber einen Verlust.',
    ),
  },
  polling: {
    level: 'must',
    text: say(
      'Poll all the time, also after HTTP 500, a cut connection and a restart.',
      'Ununterbrochen abrufen, auch nach HTTP 500, einem Verbindungsabbruch und einem Neustart.',
    ),
    sources: [clientApi('Verfügbarkeitsstatus')],
  },
  'long-poll': {
    level: 'should',
    text: say(
      'Let the broker hold the poll, instead of asking in a loop.',
      'Das UCRM den Abruf offen halten lassen, statt in schneller Folge zu fragen.',
    ),
    sources: [LONG_POLLING],
  },
  commit: {
    level: 'must',
    text: say(
      'Commit all that was received, and only ids that were handed out.',
      'Alles Empfangene per Commit bestätigen, und zwar nur mit vergebenen Sequenznummern.',
    ),
    sources: [clientApi('/messaging/receive'), clientApi('/messaging/commit')],
    reading: say(
      'The text wants the commit before the next fetch. Its purpose is met if it comes soon.',
      'Der Text verlangt den Commit vor dem nächsten Abruf. Sein Zweck ist erfüllt, wenn er bald kommt.',
    ),
  },
  duplicates: {
    level: 'must',
    text: say(
      'A message that comes twice has one effect: one answer, or the same answer again under its id.',
      'Eine doppelt empfangene Nachricht wirkt einmal: eine Antwort, oder dieselbe noch einmal unter ihrer ID.',
    ),
    sources: [LONG_POLLING],
  },
  signs: {
    level: 'must',
    text: say(
      'Sign every message, unless the own registry entry exempts it.',
      'Jede Nachricht signieren, sofern der eigene Registereintrag nicht davon befreit.',
    ),
    sources: [protocol('Signierung')],
    reading: say(
      'The reference code quotes the canonical text once more, and the prose does not. Both dialects pass.',
      'Der Referenzcode setzt den kanonischen Text noch einmal in Anführungszeichen, der Standardtext nicht. Beide Dialekte bestehen.',
    ),
  },
  'key-size': {
    level: 'should',
    text: say(
      'Use a key that BSI TR-02102 allows: at least 3,000 bits.',
      'Einen Schlüssel nach BSI TR-02102 verwenden: mindestens 3000 Bit.',
    ),
    sources: [protocol('Datenintegrität')],
  },
  verifies: {
    level: 'must',
    text: say(
      'Act on no message with a wrong key, changed data, another addressee or a missing signature.',
      'Keine Nachricht bearbeiten, deren Signatur fehlt oder nicht zu Schlüssel, Inhalt und Empfänger passt.',
    ),
    sources: [protocol('Prüfung der Signaturen')],
  },
  'exempt-sender': {
    level: 'must',
    text: say(
      'Take unsigned messages from a sender whose registry entry allows them.',
      'Unsignierte Nachrichten annehmen, wenn der Registereintrag des Absenders sie erlaubt.',
    ),
    sources: [protocol('Prüfung der Signaturen')],
  },
  answers: {
    level: 'must',
    text: say(
      'Answer each opening, to its sender, in its app, with its id.',
      'Jede Anfrage beantworten: an ihren Absender, in ihrer App und mit ihrer ID.',
    ),
    sources: [manual('<app>', 'Ablaufbeschreibung')],
  },
  flow: {
    level: 'must',
    text: say(
      'Replies follow the flow: no completion before an acceptance, and no contradiction.',
      'Antworten folgen dem Ablauf: keine Endemeldung vor der Annahme und kein Widerspruch.',
    ),
    sources: [manual('<app>', 'Ablaufbeschreibung')],
  },
  'full-message': {
    level: 'must',
    text: say(
      'Read a message with every optional field, and one with none.',
      'Eine Nachricht mit allen optionalen Feldern lesen, und ebenso eine ohne sie.',
    ),
    sources: [manual('<app>', 'App-Nachrichten'), `${DATA_TYPES}, "Objekte"`],
  },
  spellings: {
    level: 'must',
    text: say(
      'Read every lawful spelling of a time, a UUID, a number and JSON itself.',
      'Jede zulässige Schreibweise einer Zeit, einer UUID, einer Zahl und von JSON selbst lesen.',
    ),
    sources: [`${DATA_TYPES}, "Zeichenketten"`, `${DATA_TYPES}, "Zahlen"`],
    reading: say(
      'The schemas allow any offset, while the text wants UTC. So not reading +02:00 only gives a warning.',
      'Die Schemata erlauben jeden Offset, der Text verlangt UTC. Wer +02:00 nicht liest, erhält daher nur eine Warnung.',
    ),
  },
  survives: {
    level: 'should',
    text: say(
      'A message that the system cannot read or match stops no later one.',
      'Eine Nachricht, die sich nicht lesen oder zuordnen lässt, hält keine spätere auf.',
    ),
    sources: [clientApi('Verfügbarkeitsstatus')],
    reading: say('This follows from the duty to poll.', 'Das folgt aus der Pflicht zum ständigen Abruf.'),
  },
  'unknown-keyword': {
    level: 'must',
    text: say(
      'Never ignore an incident for an unknown keyword or resource type.',
      'Keinen Einsatz übergehen, weil sein Stichwort oder Einsatzmitteltyp unbekannt ist.',
    ),
    sources: [
      manual('classification_catalogue', 'Überblick'),
      manual('resource_type_catalogue', 'Überblick'),
    ],
  },
  'unique-incident': {
    level: 'must',
    text: say('Each incident has a UUID of its own.', 'Jeder Einsatz hat eine eigene UUID.'),
    sources: ['staging/apps/building_blocks/1.0/incidentBase.schema.json, "sharedIncidentId"'],
  },
  'stays-responsible': {
    level: 'must',
    text: say(
      'With no answer, the sender stays responsible.',
      'Ohne Antwort bleibt die abgebende Leitstelle zuständig.',
    ),
    sources: [manual('incident_transfer', 'Überblick')],
    reading: say(
      'The standard says so for this app. The run applies it to every app that hands something over.',
      'Der Standard sagt das für diese App. Der Lauf wendet es auf jede App an, die etwas übergibt.',
    ),
  },
  utc: {
    level: 'should',
    text: say(
      "Timestamps are in UTC, and near the broker's clock.",
      'Zeitstempel stehen in UTC und passen zur Uhr des UCRM.',
    ),
    sources: [`${DATA_TYPES}, "Zeichenketten"`],
  },
  tls: {
    level: 'must',
    text: say('Use TLS, and trust only a known CA.', 'TLS verwenden und nur einer bekannten CA vertrauen.'),
    sources: ['staging/spec/apis.md, "API"', 'staging/spec/architecture.md, "Trust Konzept"'],
    reading: say(
      "Within an operator's own network, the standard also lets a security zone establish the trust.",
      'Im eigenen Netz des Betreibers darf laut Standard auch eine Sicherheitszone das Vertrauen herstellen.',
    ),
  },
} satisfies Record<string, Duty>;

/** Names a duty of the standard. A minor release may add one. */
export type DutyId = keyof typeof TABLE;

export const DUTIES: Record<DutyId, Duty> = TABLE;
