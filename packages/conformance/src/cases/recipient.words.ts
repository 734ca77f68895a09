import { SOUTH } from '../messages/participants.js';
import { say } from '../text.js';

export const RECIPIENT = {
  title: say('Only what the recipient takes', 'Nur, was der Empfänger annimmt'),
  listed: say(
    'Every message went to a room that lists it.',
    'Jede Nachricht ging an eine Leitstelle, die sie unterstützt.',
  ),
};

export const COMPLETION = {
  title: say('A room that receives no completion', 'Eine Leitstelle, die keine Endemeldung empfängt'),
  unlisted: say(
    `The system sent a completion to ${SOUTH.oid}, whose registry entry has it in unsupportedMessages. A real broker refuses that with code 468. Look the recipient up in the registry before you send a completion.`,
    `Das System hat eine Endemeldung (completion) an ${SOUTH.oid} gesendet, deren Registereintrag sie unter unsupportedMessages führt. Ein echtes UCRM lehnt das mit Code 468 ab. Schlagen Sie den Empfänger im KT-Register nach, bevor Sie eine Endemeldung senden.`,
  ),
  heldBack: say(
    'The system accepted an incident from each of two rooms, and sent a completion only to the one that receives it.',
    'Das System hat von zwei Leitstellen je einen Einsatz angenommen und eine Endemeldung nur an die gesendet, die sie empfängt.',
  ),
  unseen: say(
    'The system did not accept both incidents, or sent no completion at all. If it can send one, have it complete what it accepts.',
    'Das System hat nicht beide Einsätze angenommen oder gar keine Endemeldung gesendet. Kann es eine senden, lassen Sie es angenommene Einsätze auch beenden.',
  ),
};
