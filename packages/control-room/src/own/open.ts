import { isPlaceholderId, phrase } from '@ucri2/common/internal';
import { isUndelivered } from '../decide/delivery.js';
import type { Rules } from '../decide/opening.js';
import { laneOfId } from '../record/incident.js';
import { beginConversation, changeConversation, partiesOf, placeOpening } from '../record/opening.js';
import { type AnyConversation, lockById, subjectsUsing } from '../store/conversations.js';
import { laneOfConversation } from '../store/events.js';
import { type Letter, openingRef, type Sighting, sightingOf } from '../store/messages.js';
import { moveSendBy } from '../store/outbox.js';
import { lock, type Sql } from '../store/sql.js';
import { post, refusal } from './letter.js';

/** The peer would take this very message for a repeat, so it cannot begin anything new. */
async function runningConversationOf(
  sql: Sql,
  { conversationId, messageRef }: Sighting,
): Promise<AnyConversation> {
  const stored = conversationId === undefined ? undefined : await lockById(sql, conversationId);
  if (!stored?.isRunning) {
    throw refusal(
      'duplicate',
      phrase(
        'opening-ended',
        'is identical to the opening of an ended conversation; build it anew to offer it again',
      ),
    );
  }
  if (messageRef !== (await openingRef(sql, stored.conversation.id))) {
    throw refusal(
      'duplicate',
      phrase(
        'opening-replaced',
        'is identical to a form that has been changed since; build it anew to go back to it',
      ),
    );
  }
  if (isUndelivered(stored.conversation.delivery)) {
    throw refusal(
      'duplicate',
      phrase(
        'opening-undelivered',
        'is identical to an opening that was not delivered; build it anew, or use resend',
      ),
    );
  }
  return stored.conversation;
}

/** Replies name nothing but these ids, so each must mean one subject to the peer. */
async function requireOwnIds(sql: Sql, letter: Letter, subject: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const subjects = await subjectsUsing(sql, partiesOf(letter, 'sender'), ids);
  if (subjects.some((other) => other !== subject || isPlaceholderId(other))) {
    throw refusal(
      'duplicate-id',
      phrase(
        'request-id-taken',
        'has a resourceRequestId that this peer already has from us for another incident',
      ),
    );
  }
}

export async function open(
  sql: Sql,
  rules: Rules,
  letter: Letter,
  answerWithin: number,
): Promise<AnyConversation> {
  const subject = rules.subjectOf(letter.message);
  const otherIds = rules.idsOf(letter.message).filter((id) => id !== subject);
  await lock(
    sql,
    [subject, ...otherIds].map((id) => laneOfId(letter.peer, id)),
  );

  const sighting = await sightingOf(sql, letter);
  if (sighting) return runningConversationOf(sql, sighting);
  await requireOwnIds(sql, letter, subject, otherIds);
  const decision = await placeOpening(sql, rules, letter);
  // To repeat an opening that has not arrived is to try it again.
  if (decision.kind === 'repeat' && !isUndelivered(decision.of.conversation.delivery))
    return decision.of.conversation;

  const conversation =
    decision.kind === 'new'
      ? await beginConversation(sql, rules, letter, { ids: decision.ids, answerWithin })
      : await changeConversation(sql, rules, letter, { id: decision.of.conversation.id, answerWithin });
  if (decision.kind !== 'new') {
    await moveSendBy(sql, conversation.id);
    for (const older of decision.also)
      await changeConversation(sql, rules, letter, { id: older.conversation.id });
  }
  await post(sql, letter, {
    conversationId: conversation.id,
    isOpening: true,
    lane: laneOfConversation(conversation.id),
  });
  return { ...conversation, delivery: 'queued' };
}
