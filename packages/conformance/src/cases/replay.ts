import type { Issue } from '@ucri2/common';
import { repeatsIn, withoutResends } from '../scene/gist.js';
import type { Send } from '../scene/journal.js';
import { invitesRepeats, type Offer } from '../scene/offers.js';
import type { Scene } from '../scene/scene.js';

/** A reply that the flow does not take. */
export interface Misstep {
  send: Send;
  issues: Issue[];
  /** It only says again what is known. */
  isHarmless: boolean;
}

/** Plays the replies to an opening through the app's flow, as its sender would. */
export function misstepsIn({ app, message }: Offer, sends: Send[]): Misstep[] {
  const { flow, tellsNothingNew } = app.conversation;
  const missteps: Misstep[] = [];
  let state = flow.start(message);
  for (const send of withoutResends(sends)) {
    const { appId, schemaId } = send.envelope.payload;
    if (appId !== app.id || schemaId === app.conversation.opening.schemaId) continue;
    const result = flow.apply(state, send.message, { schemaId });
    if (result.ok) state = result.value;
    // What follows a reply that is faulty in itself cannot be judged. Other cases report that reply.
    else if (!result.issues.some(({ code }) => code === 'contradiction' || code === 'out-of-turn')) break;
    else
      missteps.push({
        send,
        issues: result.issues,
        isHarmless: tellsNothingNew(state, send.message, schemaId),
      });
  }
  return missteps;
}

/** The messages that answer again, under a new id, what has been answered. */
export function secondAnswersTo(offer: Offer): Send[] {
  const accepted = offer.answers.filter(({ refusal }) => !refusal);
  const followsItsKind = ({ number, messageId, envelope }: Send): boolean =>
    accepted.some(
      (earlier) =>
        earlier.number < number &&
        earlier.messageId !== messageId &&
        earlier.envelope.payload.schemaId === envelope.payload.schemaId,
    );
  const refusedByFlow = misstepsIn(offer, accepted).map(({ send }) => send);
  return [...new Set([...repeatsIn(accepted), ...refusedByFlow.filter(followsItsKind)])];
}

/** The openings in the same app that the run has sent once, and whose answers it has left alone. */
export function ordinaryOnesBeside({ setting }: Scene, { app }: Offer): Offer[] {
  return setting.network.offers.all.filter((each) => each.app === app && !invitesRepeats(each));
}

/** Some flows let a system confirm twice. So it counts only if the system does not do so for an ordinary opening. */
export function isAnsweredTwice(scene: Scene, offer: Offer): boolean {
  const count = secondAnswersTo(offer).length;
  return count > 0 && ordinaryOnesBeside(scene, offer).every((each) => secondAnswersTo(each).length < count);
}
