import { expect, it } from 'vitest';
import { Mailbox } from './mailbox.js';

function mailboxWith(...letters) {
  const mailbox = new Mailbox();
  mailbox.letters = letters.map((options, index) => ({ envelope: index, ...options }));
  return mailbox;
}
const fetchFrom = (mailbox) => mailbox.fetch(10).map(({ envelope }) => envelope);

it('hands out a letter that comes alone in a poll of its own, and only once', () => {
  const mailbox = mailboxWith({}, {}, { comesAlone: true }, {});
  expect(fetchFrom(mailbox)).toEqual([0, 1]);
  mailbox.commit(2);
  expect([fetchFrom(mailbox), fetchFrom(mailbox), fetchFrom(mailbox)]).toEqual([[2], [3], [3]]);
});

it('hands out no more than its largest batch', () => {
  expect(fetchFrom(Object.assign(mailboxWith({}, {}), { maxBatch: 1 }))).toEqual([0]);
});
