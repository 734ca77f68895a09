import { say, type Text } from '../text.js';

export const INTERRUPTED = say('The run ended before this case did.', 'Der Lauf endete vor diesem Prüffall.');
export const NEVER_CONNECTED = say('The system never polled.', 'Das System hat nie Nachrichten abgerufen.');
export const DROPPED_OUT = say(
  'From some point on, no poll of the system got through. See the first failure.',
  'Ab einem Zeitpunkt kam kein Abruf des Systems mehr durch. Siehe den ersten Fehler.',
);
export const NOT_POLLING = say(
  'The system was not fetching its messages.',
  'Das System hat seine Nachrichten nicht abgerufen.',
);
export const HAS_STOPPED = say(
  'By then the system had stopped polling. If that had another cause, run this case again.',
  'Das System rief da schon nicht mehr ab. Hatte das einen anderen Grund, wiederholen Sie diesen Prüffall.',
);
export const ONLY_SENDS = say(
  'This case does not apply: a system that only sends answers no opening.',
  'Dieser Prüffall trifft nicht zu: Ein System, das nur sendet, beantwortet keine Anfrage.',
);
export const ONLY_RECEIVES = say(
  'This case does not apply: a system that only receives sends no opening.',
  'Dieser Prüffall trifft nicht zu: Ein System, das nur empfängt, sendet keine Anfrage.',
);
export const UNATTENDED = say(
  'This case needs a tester, and the run was unattended.',
  'Dieser Prüffall braucht eine Person, der Lauf war aber unbeaufsichtigt.',
);
export const SKIPPED = say('The tester has skipped this case.', 'Dieser Prüffall wurde übersprungen.');
export const NOTHING_CAME = say(
  'The message that the tester was asked for did not come.',
  'Die verlangte Nachricht ist nicht angekommen.',
);
export const LOST = say(
  'The system fetched an opening and never answered it, but did answer the same one when it was sent anew. So it loses messages. The cause is not known.',
  'Das System hat eine Anfrage abgerufen und nie beantwortet, die gleiche beim nächsten Mal aber schon. Es verliert also Nachrichten. Die Ursache ist nicht bekannt.',
);

export function noAnswerIn(appId: string): Text {
  return say(
    `The system did not answer an ordinary opening of ${appId}, so its silence would prove nothing here.`,
    `Das System hat eine gewöhnliche Anfrage in ${appId} nicht beantwortet. Sein Schweigen würde hier nichts belegen.`,
  );
}

export function followsFrom(caseId: string): Text {
  return say(
    `This could not be judged, because of the fault that the case ${caseId} reports.`,
    `Wegen des Fehlers, den der Prüffall ${caseId} meldet, ließ sich das nicht beurteilen.`,
  );
}

export function leftTo(caseId: string, { en, de }: Text): Text {
  return say(`${en} The case ${caseId} reports this.`, `${de} Das meldet der Prüffall ${caseId}.`);
}
