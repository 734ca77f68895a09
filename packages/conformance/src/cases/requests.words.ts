import { BASE_PATH } from '@ucri2/sandbox/internal/stage';
import type { Request } from '../scene/journal.js';
import { say, type Text } from '../text.js';
import { lineOf } from './common.words.js';

export const REQUESTS = {
  title: say('Requests fit the API', 'Aufrufe entsprechen der API'),
  misdirected: (request: Request): Text =>
    say(
      `${lineOf(request)} is no route of the API. All routes lie under ${BASE_PATH}, and /token takes GET.`,
      `${lineOf(request)} ist kein Endpunkt der API. Alle Endpunkte liegen unter ${BASE_PATH}, und /token verlangt GET.`,
    ),
  large: say(
    'A request had more than 102,400 bytes. The standard sets no limit, but its reference server refuses that.',
    'Ein Aufruf hatte mehr als 102.400 Bytes. Der Standard setzt keine Grenze, aber sein Referenzserver lehnt das ab.',
  ),
  fit: say('The broker found no request malformed.', 'Das UCRM fand keinen Aufruf fehlerhaft.'),
};

export const LATER_MINOR = {
  title: say('The broker adds a member', 'Das UCRM liefert ein neues Feld'),
  stumbled: say(
    'The broker added the member "laterMember" to its replies and envelopes, and the opening got no answer. Let your JSON reader ignore unknown members there.',
    'Das UCRM ergänzte in Antworten und Umschlägen das Feld „laterMember“, und die Anfrage blieb unbeantwortet. Ihr JSON-Parser sollte unbekannte Felder dort übergehen.',
  ),
  ignored: say(
    'The system answered an envelope with an unknown member.',
    'Das System hat einen Umschlag mit einem unbekannten Feld beantwortet.',
  ),
};

export const STARTING = {
  title: say('The broker is still starting', 'Das UCRM startet noch'),
  unseen: say(
    'While the broker was starting, no message to a known room got code 470.',
    'Während das UCRM startete, erhielt keine Nachricht an eine bekannte Leitstelle den Code 470.',
  ),
  neverAsked: say(
    'A send got code 470, and the system did not ask /info whether the broker is starting.',
    'Ein Senden ergab Code 470, und das System hat nicht per /info gefragt, ob das UCRM noch startet.',
  ),
  gaveUp: say(
    'After code 470 the system asked /info, but did not send a refused message again once the broker had started.',
    'Nach Code 470 fragte das System /info ab, sendete eine abgelehnte Nachricht nach dem Start des UCRM aber nicht erneut.',
  ),
  retried: say(
    'After code 470 the system asked /info, and then sent each refused message again.',
    'Nach Code 470 hat das System /info abgefragt und jede abgelehnte Nachricht dann erneut gesendet.',
  ),
};

export const REGISTRY = {
  title: say('The registry at most every five minutes', 'Das KT-Register höchstens alle fünf Minuten'),
  tooOften: (count: number): Text =>
    say(
      `The system read the whole registry ${count} times without a cause, less than five minutes apart. Keep a copy, or ask /registry/{oid}.`,
      `Das System hat das ganze KT-Register ${count}-mal ohne Anlass gelesen, in weniger als fünf Minuten Abstand. Halten Sie eine Kopie vor, oder fragen Sie /registry/{oid} ab.`,
    ),
  seldom: say(
    'The system did not read the whole registry too often.',
    'Das System hat das ganze KT-Register nicht zu oft gelesen.',
  ),
  never: say(
    'The system never read the whole registry.',
    'Das System hat nie das ganze KT-Register gelesen.',
  ),
};

export const HOURLY = {
  title: say('The registry at least hourly', 'Das KT-Register mindestens stündlich'),
  unobserved: say('The run is too short to see this.', 'Dafür ist der Lauf zu kurz.'),
};
