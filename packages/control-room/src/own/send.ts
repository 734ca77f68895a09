import { isUuidText, phrase } from '@ucri2/common/internal';
import { requeue } from '../record/delivery.js';
import { relate } from '../record/incident.js';
import { type Letter, openingRef } from '../store/messages.js';
import { lockOutgoing } from '../store/outbox.js';
import type { Sql } from '../store/sql.js';
import { post, refusal } from './letter.js';

export async function send(sql: Sql, letter: Letter): Promise<string> {
  const { lane } = await relate(sql, letter);
  await post(sql, letter, { lane });
  return letter.messageId;
}

export async function resend(sql: Sql, messageId: string): Promise<void> {
  const outgoing = isUuidText(messageId) ? await lockOutgoing(sql, messageId) : undefined;
  if (!outgoing)
    throw refusal('foreign-id', phrase('message-not-own', 'names no message that this room has queued'));
  const { ref, conversationId, isOpening, isLate } = outgoing;
  if (isLate)
    throw refusal('out-of-turn', phrase('opening-late', 'is an opening whose time to answer has run out'));
  // The peer would take the older form for the newer one.
  if (isOpening && conversationId !== undefined && ref !== (await openingRef(sql, conversationId))) {
    throw refusal('out-of-turn', phrase('opening-superseded', 'is an opening that has been changed since'));
  }
  await requeue(sql, outgoing);
}
