import { deliveryAfter, deliveryOnGivingUp, isUndelivered } from '../decide/delivery.js';
import { conversationById } from '../store/conversations.js';
import { addEvent } from '../store/events.js';
import { dequeue, enqueue, lockOutgoingOf, type Outgoing, setDelivery } from '../store/outbox.js';
import type { Sql } from '../store/sql.js';
import type { Delivery } from '../types.js';

/** Takes in news of an own message, which the caller has locked. Bad news raises `undelivered`. */
export async function recordDelivery(
  sql: Sql,
  outgoing: Outgoing,
  news: Delivery,
  code?: number,
): Promise<void> {
  const { ref, messageId, conversationId } = outgoing;
  const delivery = deliveryAfter(outgoing.delivery, news);
  if (delivery === outgoing.delivery) return;
  await setDelivery(sql, ref, delivery);
  if (!isUndelivered(delivery)) return;
  const conversation = conversationId === undefined ? undefined : await conversationById(sql, conversationId);
  await addEvent(
    sql,
    {
      type: 'undelivered',
      ...(conversation && { conversation }),
      messageId,
      delivery,
      ...(code !== undefined && { code }),
    },
    outgoing,
  );
}

/** Queues an own message again, which the caller has locked. */
export async function requeue(sql: Sql, { ref, delivery }: Outgoing): Promise<void> {
  // A new entry, so that an attempt that is under way cannot settle this one.
  const doubts = (await dequeue(sql, ref)) ?? 0;
  const mayHaveArrived = delivery === 'sent' || delivery === 'unknown';
  await enqueue(sql, ref, doubts + Number(mayHaveArrived));
  if (delivery !== 'delivered') await setDelivery(sql, ref, 'queued');
}

/** Stops trying to send an own message, which the caller has locked. */
export async function giveUp(sql: Sql, outgoing: Outgoing): Promise<void> {
  const doubts = await dequeue(sql, outgoing.ref);
  if (doubts !== undefined) await recordDelivery(sql, outgoing, deliveryOnGivingUp(doubts));
}

/** A change that arrives after the end of its conversation would open a second one at the peer. */
export async function withdrawChanges(sql: Sql, conversationId: string): Promise<void> {
  const [, ...changes] = (await lockOutgoingOf(sql, conversationId)).filter(({ isOpening }) => isOpening);
  for (const change of changes) await giveUp(sql, change);
}
