import type { DeliveryStatus } from '@ucri2/client';
import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { confirm, noteFailure } from './delivery.js';
import type { Ledger } from './ledger.js';
import type { Arrival, Outcome } from './model.js';

export type StatusArrival = Arrival & { message: DeliveryStatus };

const UNMATCHED: Issue = {
  code: 'foreign-id',
  path: '/refMessageId',
  ...phrase('status-unmatched', 'names no message that this room has sent to that recipient'),
};

export function isStatus(arrival: Arrival): arrival is StatusArrival {
  return arrival.appId === 'transport_layer_messages' && arrival.schemaId === 'message_delivery_status';
}

export function isConfirmation({ message }: StatusArrival): boolean {
  return message.statusCode === 200;
}

export function takeInStatus(ledger: Ledger, arrival: StatusArrival): Outcome {
  const { refMessageId, destination, statusCode, cause } = arrival.message;
  const outgoing = ledger.outgoing.find(({ messageId }) => messageId === refMessageId.toLowerCase());
  // Nobody needs to hear that a purged message has arrived. A failure must be seen, whatever it is about.
  if (outgoing?.peer !== destination) return isConfirmation(arrival) ? {} : { issues: [UNMATCHED] };

  if (isConfirmation(arrival)) confirm(ledger, outgoing);
  // The same report again says nothing about a resend since then.
  else if (ledger.noteSighting(arrival, outgoing))
    noteFailure(ledger, outgoing, statusCode, cause?.code ?? statusCode);
  return {};
}
