import type { Message } from '@ucri2/common';
import { hasField } from '../messages/invent.js';
import { NORTH } from '../messages/participants.js';
import { say, type Text } from '../text.js';
import type { Offer } from './offers.js';

const TO = `${NORTH.name} (${NORTH.oid})`;

/** How the tester finds an incident that the run has handed over. */
export function nameOf(incident: Offer | undefined): Text {
  const id = incident?.message.internalId;
  return id ? say(`the incident ${id}`, `Einsatz ${id}`) : say('an incident', 'einem Einsatz');
}

/** Asks for an app's opening or text, with `words` in it wherever it has free text. */
export function taskFor(kind: Message, words: string, incident: Offer | undefined): Text {
  const { appId } = kind;
  if (hasField(kind, 'notifications')) {
    return say(
      `Send ${TO} the text "${words}" on ${nameOf(incident).en} (${appId}).`,
      `Senden Sie an ${TO} zu ${nameOf(incident).de} den Text „${words}“ (${appId}).`,
    );
  }
  if (!hasField(kind, 'sharedIncidentId'))
    return say(`Ask ${TO} for its catalogue (${appId}).`, `Fragen Sie den Katalog von ${TO} ab (${appId}).`);
  return say(
    `Enter a new incident with "${words}" in its street or a remark, and send it to ${TO} (${appId}).`,
    `Legen Sie einen neuen Einsatz mit „${words}“ als Straße oder Bemerkung an, und senden Sie ihn an ${TO} (${appId}).`,
  );
}
