import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { isOlder, type Rules } from '../decide/opening.js';
import { requeue } from '../record/delivery.js';
import { beginConversation, changeConversation, placeOpening } from '../record/opening.js';
import type { AnyConversation } from '../store/conversations.js';
import { addEvent } from '../store/events.js';
import { insertMessage, noteRepeat, openingRef } from '../store/messages.js';
import { lockOutgoingOf } from '../store/outbox.js';
import type { Sql } from '../store/sql.js';
import type { Arrival, Outcome } from './arrival.js';

const OUTDATED: Issue = {
  code: 'out-of-turn',
  path: '',
  ...phrase('opening-outdated', 'is older than the form of this opening that the room has now'),
};

/** A peer that asks again has perhaps lost the answer. The old ids let it filter what it does have. */
export async function answerAgain(sql: Sql, conversationId: string): Promise<void> {
  for (const reply of await lockOutgoingOf(sql, conversationId)) {
    if (reply.delivery !== 'queued') await requeue(sql, reply);
  }
}

async function change(
  sql: Sql,
  rules: Rules,
  arrival: Arrival,
  before: AnyConversation,
): Promise<AnyConversation> {
  const conversation = await changeConversation(sql, rules, arrival, { id: before.id });
  await addEvent(sql, { type: 'changed', conversation, previous: before.opening });
  return conversation;
}

export async function takeInOpening(sql: Sql, rules: Rules, arrival: Arrival): Promise<Outcome> {
  const decision = await placeOpening(sql, rules, arrival);
  if (decision.kind === 'new') {
    const conversation = await beginConversation(sql, rules, arrival, decision);
    await insertMessage(sql, arrival, { conversationId: conversation.id, isOpening: true });
    await addEvent(sql, { type: 'opened', conversation });
    return { conversation };
  }

  const { id, opening: current } = decision.of.conversation;
  if (decision.kind === 'repeat') {
    // Otherwise it would open a new conversation if it came once more after this one's end.
    await noteRepeat(sql, arrival, await openingRef(sql, id));
    await answerAgain(sql, id);
    return { conversation: decision.of.conversation };
  }

  if (arrival.isRedrive && isOlder(rules, arrival.message, current)) return { issues: [OUTDATED] };
  await insertMessage(sql, arrival, { conversationId: id, isOpening: true });
  for (const older of decision.also) await change(sql, rules, arrival, older.conversation);
  return { conversation: await change(sql, rules, arrival, decision.of.conversation) };
}
