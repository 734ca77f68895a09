import { envelopes } from '@ucri2/client/internal';
import { expect, it } from 'vitest';
import { EXAMPLES } from '#tools/fixtures/examples.js';
import { entriesIn, judge, KINDS, rewrite } from '../internal.js';

const message = EXAMPLES.incident_transfer.incident;
const text = JSON.stringify(message);
const inEnvelope = (data) => ({
  source: '2.999.1',
  destinations: ['2.999.2'],
  payload: { ...KINDS[0].toPayload(message), data },
});
const foundIn = (value) => entriesIn(JSON.stringify(value), { kinds: KINDS, envelopes })[0].found;

it.each([
  ['', text, message],
  ['/payload/data', inEnvelope(JSON.stringify(text)), inEnvelope(text)],
])('a text that was encoded twice at "%s" is invalid, and fix mends it', (path, given, mended) => {
  expect(judge(foundIn(given))).toMatchObject({
    issues: [{ code: 'wrong-type', path, mendedBy: 'fix' }],
    warnings: [],
  });
  expect(rewrite(foundIn(given), 'fix').value).toEqual(mended);
});

it('damaged text in an envelope is reported once, at its field', () => {
  const envelope = inEnvelope(JSON.stringify({ ...message, issue: 'gestÃ¼rzt' }));
  expect(judge(foundIn(envelope)).warnings).toMatchObject([
    { code: 'damaged-text', path: '/payload/data/issue' },
  ]);
});

it('an open message with an extension named messages is no reply of a broker', () => {
  const extended = { ...EXAMPLES.resource_request.acknowledgement, messages: ['on its way'] };
  expect(judge(foundIn(extended))).toMatchObject({ subject: { message: extended }, issues: [] });
});
