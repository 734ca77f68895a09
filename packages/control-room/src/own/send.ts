import { isUuidText, phrase } from '@ucri2/common/internal';
import { requeue } from '../record/delivery.js';
import { relate } from '../record/incident.js';
import { storedById } from '../store/conversations.js';
import { type Letter, openingRef } from '../store/messages.js';
import { lockOutgoing } from '../store/outbox.js';
import type { Sql } from '../store/sql.js';
import { post, refusal } from './letter.js';

export async function send(sql: Sql, letter: Letter): Promise<string> {
  const { lane } = await relate(sql, letter);
  await post(sql, letter, { lane });
  return letter.messageId;
}

/** The peer would take an older form for a change, and any form after the end for a new conversation. */
async function requireCurrent(sql: Sql, conversationId: string, ref: string): Promise<void> {
  const stored = await storedById(sql, conversationId);
  if (stored?.isRunning && ref === (await openingRef(sql, conversationId))) return;
  throw refusal(
    'out-of-turn',
    phrase(
      'opening-superseded',
      'is an opening that has been changed since, or whose conversation has ended',
    ),
  );
}

export async function resend(sql: Sql, messageId: string): Promise<void> {
  const outgoing = isUuidText(messageId) ? await lockOutgoing(sql, messageId) : undefined;
  if (!outgoing)
    throw refusal('foreign-id', phrase('message-not-own', 'names no message that this room has queued'));
  const { ref, conversationId, isOpening, isLate } = outgoing;
  if (isLate)
    throw refusal('out-of-turn', phrase('opening-late', 'is an opening whose time to answer has run out'));
  if (isOpening && conversationId !== undefined) await requireCurrent(sql, conversationId, ref);
  await requeue(sql, outgoing);
}
