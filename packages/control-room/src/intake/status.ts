import type { DeliveryStatus } from '@ucri2/client';
import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { deliveryByStatus } from '../decide/delivery.js';
import { recordDelivery } from '../record/delivery.js';
import { noteRepeat } from '../store/messages.js';
import { dequeue, lockOutgoing, markDeliveredIfSent } from '../store/outbox.js';
import type { Sql } from '../store/sql.js';
import type { Arrival, Outcome } from './arrival.js';

const UNMATCHED: Issue = {
  code: 'foreign-id',
  path: '/refMessageId',
  ...phrase('status-unmatched', 'names no message that this room has sent to that recipient'),
};

export function isStatus(arrival: Arrival): arrival is Arrival & { message: DeliveryStatus } {
  return arrival.appId === 'transport_layer_messages' && arrival.schemaId === 'message_delivery_status';
}

/** Half of all arrivals only confirm a sent message, which needs no transaction. Gives false for any other. */
export async function takeInConfirmation(sql: Sql, arrival: Arrival): Promise<boolean> {
  if (!isStatus(arrival) || deliveryByStatus(arrival.message.statusCode) !== 'delivered') return false;
  return markDeliveredIfSent(sql, arrival.message.refMessageId, arrival.message.destination);
}

export async function takeInStatus(
  sql: Sql,
  arrival: Arrival & { message: DeliveryStatus },
): Promise<Outcome> {
  const { refMessageId, destination, statusCode, cause } = arrival.message;
  const news = deliveryByStatus(statusCode);
  const outgoing = await lockOutgoing(sql, refMessageId);
  // Nobody needs to hear that a purged message has arrived. A failure must be seen, whatever it is about.
  if (outgoing?.peer !== destination) return news === 'delivered' ? {} : { issues: [UNMATCHED] };

  if (news === 'delivered') {
    // The broker had taken it although its answer was lost, so no further attempt is needed.
    if (outgoing.delivery === 'queued') await dequeue(sql, outgoing.ref);
  } else if (!(await noteRepeat(sql, arrival, outgoing.ref))) {
    // The same report again says nothing about a resend since then.
    return {};
  }
  await recordDelivery(sql, outgoing, news, cause?.code ?? statusCode);
  return {};
}
