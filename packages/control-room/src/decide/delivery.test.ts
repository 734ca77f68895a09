import { expect, it } from 'vitest';
import { brokerTimeout, deliveryAfter, deliveryByStatus } from './delivery.js';

it.each([
  [['sent', 200], 'delivered'],
  [[200, 'sent'], 'delivered'],
  [['sent', 504], 'unknown'],
  [[504, 'sent'], 'unknown'],
  [['sent', 504, 200], 'delivered'],
  [[200, 504, 502], 'delivered'],
  [[504, 502, 504], 'failed'],
  [['sent', 500], 'failed'],
])('a queued message with the news %j is %s', (news, delivery) => {
  const told = news.map((each) => (typeof each === 'number' ? deliveryByStatus(each) : each));
  expect(told.reduce(deliveryAfter, 'queued')).toBe(delivery);
});

it("the broker's timeout is the time that is left, within the limits of the API", () => {
  expect([1, 59_001, 1e9].map(brokerTimeout)).toEqual([10, 60, 86_400]);
});
