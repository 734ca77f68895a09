import { say, type Text } from '../text.js';
import { during } from './common.words.js';

export const RECOVERY = {
  empty: say('A poll ends with HTTP 204 and no body', 'Ein Abruf endet mit HTTP 204 und ohne Inhalt'),
  error: say('A poll gets HTTP 500', 'Ein Abruf ergibt HTTP 500'),
  cut: say("A poll's connection is cut", 'Die Verbindung eines Abrufs bricht ab'),
  restart: say('The broker restarts', 'Das UCRM startet neu'),
  stopped: (trouble: Text, seconds: number): Text =>
    say(
      `${trouble.en}, and then no poll comes for ${seconds} s. Catch every error in the loop and poll again. If the system only pauses for longer, raise --patience.`,
      `${trouble.de}, und danach kommt ${seconds} s lang kein Abruf. Fangen Sie jeden Fehler in der Schleife ab, und rufen Sie erneut ab. Pausiert das System nur länger, erhöhen Sie --patience.`,
    ),
  missedLowIds: say(
    'After the restart the sequence ids began again at 1, as on the reference server, and an opening got no answer. Tell duplicates by their messageId.',
    'Nach dem Neustart begannen die Sequenznummern wieder bei 1, wie beim Referenzserver, und eine Anfrage blieb unbeantwortet. Erkennen Sie Duplikate an der messageId.',
  ),
  wentOn: say('The system went on polling.', 'Das System hat weiter abgerufen.'),
};

export const POLLING = {
  title: say('Polling to the end', 'Abrufen bis zum Ende'),
  stopped: (caseId: string | undefined, seconds: number): Text =>
    say(
      `The system stopped polling ${during(caseId).en}: no poll came for ${seconds} s. The requests below were its last.`,
      `Das System hat ${during(caseId).de} aufgehört abzurufen: ${seconds} s lang kam kein Abruf. Die genannten Aufrufe waren seine letzten.`,
    ),
  paused: say(
    'The system paused for more than 60 s between two polls. A broker shows it as offline then.',
    'Das System hat zwischen zwei Abrufen mehr als 60 s pausiert. Ein UCRM zeigt es dann als offline an.',
  ),
  steady: say('The system polled throughout the run.', 'Das System hat während des ganzen Laufs abgerufen.'),
  tooFew: say('There were too few polls to tell.', 'Für ein Urteil gab es zu wenige Abrufe.'),
};

export const LONG_POLL = {
  title: say('Long polling', 'Long Polling'),
  loops: say(
    'The system polled again and again with maxDelay 0. Leave maxDelay out, and the broker answers as soon as a message comes.',
    'Das System hat immer wieder mit maxDelay 0 abgerufen. Ohne maxDelay antwortet das UCRM, sobald eine Nachricht eintrifft.',
  ),
  hangsUp: say(
    'The system hung up on its polls again and again. Its HTTP timeout must be longer than maxDelay, which is 30 s by default.',
    'Das System hat seine Abrufe immer wieder abgebrochen. Sein HTTP-Timeout muss länger sein als maxDelay, ohne Angabe also länger als 30 s.',
  ),
  held: say(
    'The system did not poll in a loop. The run is seldom quiet for long, so it can miss an HTTP timeout that is too short.',
    'Das System hat nicht in schneller Folge abgerufen. Im Lauf ist es selten lange still, daher kann ein zu kurzer HTTP-Timeout unbemerkt bleiben.',
  ),
};

export const GAPS = {
  title: say('Sequence ids with gaps', 'Sequenznummern mit Lücken'),
  commitsNothing: say(
    'The system did not commit even without gaps.',
    'Das System hat schon ohne Lücken nicht bestätigt.',
  ),
  left: (handedOut: number[], committed: number[]): Text =>
    say(
      `The broker handed out the ids ${handedOut.join(', ')}, and the system committed ${committed.join(', ') || 'none'}. Commit the sequenceId that came with the message, and do not count yourself.`,
      `Das UCRM vergab die Nummern ${handedOut.join(', ')}, das System bestätigte ${committed.join(', ') || 'keine'}. Bestätigen Sie die mitgelieferte sequenceId, und zählen Sie nicht selbst.`,
    ),
  committed: say(
    'The system committed all three messages.',
    'Das System hat alle drei Nachrichten bestätigt.',
  ),
};

export const LARGE_IDS = {
  title: say('Sequence ids beyond 32 bits', 'Sequenznummern jenseits von 32 Bit'),
  stumbled: (id: number): Text =>
    say(
      `An opening with the sequenceId ${id} was not answered and committed. The same opening was with a small id. Keep the sequenceId as a 64-bit number, and commit it as it came.`,
      `Eine Anfrage mit der sequenceId ${id} wurde nicht beantwortet und bestätigt, dieselbe mit einer kleinen Nummer aber schon. Speichern Sie die sequenceId als 64-Bit-Zahl, und bestätigen Sie sie unverändert.`,
    ),
  name: say('with a sequenceId beyond 32 bits', 'mit einer sequenceId jenseits von 32 Bit'),
  taken: say(
    'The system answered and committed the opening.',
    'Das System hat die Anfrage beantwortet und bestätigt.',
  ),
};

export const COMMIT = {
  title: say('Every message is committed', 'Jede Nachricht wird bestätigt'),
  tooHigh: (id: number, highest: number): Text =>
    say(
      `The system committed the id ${id}, while the highest that it had received was ${highest}. That can delete a message unseen.`,
      `Das System bestätigte die Nummer ${id}, empfangen hatte es höchstens ${highest}. So kann eine Nachricht ungesehen gelöscht werden.`,
    ),
  stray: (id: number): Text =>
    say(
      `The system committed the id ${id}, which was never handed out.`,
      `Das System bestätigte die Nummer ${id}, die nie vergeben wurde.`,
    ),
  missing: (seconds: number): Text =>
    say(
      `A message was fetched, but not committed within ${seconds} s. A broker delivers it again and again. From then on, the run committed for the system.`,
      `Eine Nachricht wurde abgerufen, aber binnen ${seconds} s nicht bestätigt. Ein UCRM liefert sie immer wieder. Ab da hat der Lauf anstelle des Systems bestätigt.`,
    ),
  all: say(
    'Outside the staged faults, the system committed what it received, with the ids that it was given.',
    'Außerhalb der gestellten Störungen hat das System Empfangenes mit den vergebenen Nummern bestätigt.',
  ),
  nothing: say('No commit was seen.', 'Es wurde kein Commit beobachtet.'),
};
