import type { Rules } from '../decide/opening.js';
import { requeue } from '../record/delivery.js';
import { beginConversation, changeConversation, placeOpening } from '../record/opening.js';
import { addEvent } from '../store/events.js';
import { insertMessage, noteRepeat, openingRef } from '../store/messages.js';
import { lockOutgoingOf } from '../store/outbox.js';
import type { Sql } from '../store/sql.js';
import type { Arrival, Outcome } from './arrival.js';

/** A peer that asks again has perhaps lost the answer. The old ids let it filter what it does have. */
export async function answerAgain(sql: Sql, conversationId: string): Promise<void> {
  for (const reply of await lockOutgoingOf(sql, conversationId)) {
    if (reply.delivery !== 'queued') await requeue(sql, reply);
  }
}

export async function takeInOpening(sql: Sql, rules: Rules, arrival: Arrival): Promise<Outcome> {
  const decision = await placeOpening(sql, rules, arrival);
  if (decision.kind === 'new') {
    const conversation = await beginConversation(sql, rules, arrival, decision);
    await insertMessage(sql, arrival, { conversationId: conversation.id, isOpening: true });
    await addEvent(sql, { type: 'opened', conversation });
    return { conversation };
  }

  const { id, opening: previous } = decision.of.conversation;
  if (decision.kind === 'repeat') {
    // Otherwise it would open a new conversation if it came once more after this one's end.
    await noteRepeat(sql, arrival, await openingRef(sql, id));
    await answerAgain(sql, id);
    return { conversation: decision.of.conversation };
  }

  const conversation = await changeConversation(sql, rules, arrival, { id });
  await insertMessage(sql, arrival, { conversationId: id, isOpening: true });
  await addEvent(sql, { type: 'changed', conversation, previous });
  return { conversation };
}
