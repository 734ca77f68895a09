import { expect, it } from 'vitest';
import { brokerTimeout, confirm, giveUp, noteFailure, noteSilence } from './delivery.js';
import { Ledger } from './ledger.js';

const NEWS = { giveUp, silence: noteSilence, 200: confirm };

it.each([
  // The message, the news, and then: its delivery, whether it is queued, and its alarms.
  [{ copies: 1 }, [200], 'delivered', false, []],
  [{ copies: 1 }, [504, 504], 'unknown', false, ['unknown']],
  [{ copies: 1 }, [504, 200], 'delivered', false, ['unknown']],
  [{ copies: 1 }, [200, 504, 502], 'delivered', false, []],
  [{ copies: 1 }, [504, 502, 504], 'failed', false, ['unknown', 'failed']],
  [{ copies: 1 }, [500], 'failed', false, ['failed']],
  [{ copies: 2 }, [502], 'unknown', false, ['unknown']],
  [{ copies: 2 }, [502, 502], 'failed', false, ['unknown', 'failed']],
  [{ copies: 1, isQueued: true }, [502], 'failed', false, ['failed']],
  [{ copies: 2, isQueued: true }, [502], 'unknown', true, ['unknown']],
  [{ copies: 1, isQueued: true }, [200], 'delivered', false, []],
  [{ copies: 0, isQueued: true }, ['giveUp'], 'failed', false, ['failed']],
  [{ copies: 1, isQueued: true }, ['giveUp'], 'unknown', false, ['unknown']],
  [{ copies: 1 }, ['giveUp'], 'sent', false, []],
  [{ copies: 0, isQueued: true }, ['silence'], 'unknown', true, ['unknown']],
  [{ copies: 1 }, ['silence'], 'unknown', true, ['unknown']],
  [{ copies: 1, isOpening: true }, ['silence'], 'unknown', false, ['unknown']],
])('a message with %j and the news %j is %s', (fields, news, delivery, isQueued, alarms) => {
  const outgoing = {
    ref: '1',
    round: 0,
    isQueued: false,
    delivery: fields.isQueued ? 'queued' : 'sent',
    ...fields,
  };
  const ledger = new Ledger({ texts: new Map(), now: 0, conversations: [], outgoing: [outgoing] });
  for (const each of news) (NEWS[each] ?? noteFailure)(ledger, outgoing, ...(NEWS[each] ? [] : [each, each]));
  expect(outgoing).toMatchObject({ delivery, isQueued });
  expect(ledger.changes.events.map(({ body }) => body.delivery)).toEqual(alarms);
});

it("the broker's timeout is the time that is left, within the limits of the API", () => {
  expect([1, 59_001, 1e9].map(brokerTimeout)).toEqual([10, 60, 86_400]);
});
