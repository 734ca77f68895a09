import type { Language } from '../text.js';

const ENGLISH = {
  title: 'UCRI2 conformance report',
  disclaimer:
    "This report is the UCRI2 SDK's reading of the standard, and no certificate. The SDK is independent of the standard's publisher, and its list of duties is model-labelled. The sources are files of github.com/PMeV-EFUL/ucri2.",
  legend:
    'Only a broken "must" fails. "Not run" means that the run could not observe something, and says nothing for or against the system.',
  verdicts: { pass: 'pass', warning: 'warning', fail: 'fail', 'not-run': 'not run' },
  levels: { must: 'must', should: 'should' },
  kinds: { passive: 'passive', active: 'active', guided: 'guided' },
  roles: { sender: 'only sends', receiver: 'only receives' },
  outcomes: {
    'never-connected': 'The system never connected.',
    interrupted: 'The run was interrupted, so this report is incomplete.',
    flooded: 'The system sent too many or too large requests, so the run stopped early.',
  },
  failed: (count: number) =>
    `The system breaks ${count === 1 ? 'one binding duty' : `${count} binding duties`}.`,
  noneFailed: 'The run found no binding duty broken.',
  nothingSeen: 'The run could observe no duty.',
  noResult: {
    sender:
      'The run has no result, since the system never sent an opening or a text in at least one of the apps.',
    receiver: 'The run has no result, since the system never answered an opening.',
    both: 'The run has no result, since the system neither sent nor answered an opening.',
  },
  system: 'System',
  apps: 'Apps',
  date: 'Date',
  run: 'Run',
  versions: 'Versions',
  standard: 'standard at commit',
  unattended: 'unattended',
  attended: 'with a tester',
  partial: 'chosen cases only',
  patience: 'patience',
  findings: 'Failures and warnings',
  duties: 'Duties',
  duty: 'Duty',
  level: 'Level',
  verdict: 'Verdict',
  casesRun: (run: number, all: number) => `${run} of ${all} cases ran`,
  cases: 'Cases by duty',
  noCase: 'No case of this duty was chosen.',
  expected: 'Expected',
  source: 'Source',
  requests: 'Requests',
  cut: '✕ means that the connection was cut before the reply.',
  request: 'Request',
  reply: 'Reply',
};

const GERMAN: typeof ENGLISH = {
  title: 'UCRI2-Konformitätsbericht',
  disclaimer:
    'Dieser Bericht gibt wieder, wie das UCRI2-SDK den Standard liest, und ist kein Zertifikat. Das SDK ist vom Herausgeber des Standards unabhängig. Seine Liste der Pflichten hat ein Sprachmodell erstellt. Die Quellen sind Dateien aus github.com/PMeV-EFUL/ucri2.',
  legend:
    'Nur eine verletzte Muss-Pflicht ist ein Fehler. „Nicht geprüft“ heißt, dass der Lauf etwas nicht beobachten konnte, und spricht weder für noch gegen das System.',
  verdicts: { pass: 'bestanden', warning: 'Warnung', fail: 'Fehler', 'not-run': 'nicht geprüft' },
  levels: { must: 'muss', should: 'soll' },
  kinds: { passive: 'passiv', active: 'aktiv', guided: 'angeleitet' },
  roles: { sender: 'sendet nur', receiver: 'empfängt nur' },
  outcomes: {
    'never-connected': 'Das System hat sich nie verbunden.',
    interrupted: 'Der Lauf wurde abgebrochen. Dieser Bericht ist daher unvollständig.',
    flooded: 'Das System hat zu viele oder zu große Aufrufe gesendet. Der Lauf endete daher vorzeitig.',
  },
  failed: (count) => `Das System verletzt ${count === 1 ? 'eine Muss-Pflicht' : `${count} Muss-Pflichten`}.`,
  noneFailed: 'Der Lauf fand keine verletzte Muss-Pflicht.',
  nothingSeen: 'Der Lauf konnte keine Pflicht beobachten.',
  noResult: {
    sender:
      'Der Lauf hat kein Ergebnis, denn das System hat in mindestens einer der Apps nie eine Anfrage oder einen Text gesendet.',
    receiver: 'Der Lauf hat kein Ergebnis, denn das System hat nie eine Anfrage beantwortet.',
    both: 'Der Lauf hat kein Ergebnis, denn das System hat eine Anfrage weder gesendet noch beantwortet.',
  },
  system: 'System',
  apps: 'Apps',
  date: 'Datum',
  run: 'Lauf',
  versions: 'Versionen',
  standard: 'Standard im Commit',
  unattended: 'unbeaufsichtigt',
  attended: 'mit Prüfperson',
  partial: 'nur ausgewählte Prüffälle',
  patience: 'Wartezeit',
  findings: 'Fehler und Warnungen',
  duties: 'Pflichten',
  duty: 'Pflicht',
  level: 'Stufe',
  verdict: 'Ergebnis',
  casesRun: (run, all) => `${run} von ${all} Fällen geprüft`,
  cases: 'Prüffälle nach Pflicht',
  noCase: 'Kein Prüffall dieser Pflicht wurde ausgewählt.',
  expected: 'Erwartet',
  source: 'Quelle',
  requests: 'Aufrufe',
  cut: '✕ bedeutet, dass die Verbindung vor der Antwort abbrach.',
  request: 'Aufruf',
  reply: 'Antwort',
};

export const WORDS: Record<Language, typeof ENGLISH> = { en: ENGLISH, de: GERMAN };
