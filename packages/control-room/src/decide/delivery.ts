import type { Delivery } from '../types.js';

// News of a message comes twice and in any order. What says more is never replaced by what says less.
const CERTAINTY: Delivery[] = ['queued', 'sent', 'unknown', 'failed', 'delivered'];

export function deliveryAfter(before: Delivery, news: Delivery): Delivery {
  return CERTAINTY.indexOf(news) > CERTAINTY.indexOf(before) ? news : before;
}

/** What a broker's delivery status says. */
export function deliveryByStatus(statusCode: number): Delivery {
  if (statusCode === 200) return 'delivered';
  return statusCode === 504 ? 'unknown' : 'failed';
}

/** What it means to stop trying, after so many attempts that the broker may have accepted. */
export function deliveryOnGivingUp(doubts: number): Delivery {
  return doubts > 0 ? 'unknown' : 'failed';
}

export function isUndelivered(delivery: Delivery | undefined): delivery is 'failed' | 'unknown' {
  return delivery === 'failed' || delivery === 'unknown';
}

/** The `timeout` of an opening's envelope: the time that is left, within what the Client API allows. */
export function brokerTimeout(remainingMs: number): number {
  return Math.min(Math.max(Math.ceil(remainingMs / 1000), 10), 86_400);
}
