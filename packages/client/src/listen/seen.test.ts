import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { withValue } from '#tools/testing/values.js';
import { createMemorySeen, keyOf } from './seen.js';

it('the default seen forgets its oldest key once it is full', () => {
  const seen = createMemorySeen(2);
  for (const key of 'abc') seen.add(key);
  expect([...'abc'].map(seen.has)).toEqual([false, true, true]);
});

const payload = { appId: 'incident_transfer', appVersion: '1.0', schemaId: 'incident', data: '{"a":1}' };
const envelope = { source: '2.999.1', messageId: '7c1f0d52-9a3e-4b68-8f21-5d0c6e4a9b37', payload };

it('a key stays the same from release to release, since users store it', () => {
  const hash = createHash('sha3-256').update('["incident_transfer","1.0","incident",{"a":1}]').digest('hex');
  expect(keyOf(envelope)).toBe(`2.999.1/7c1f0d52-9a3e-4b68-8f21-5d0c6e4a9b37/${hash}`);
});

it.each([
  ['/source', '2.999.2'],
  ['/messageId', '00000000-0000-0000-0000-000000000000'],
  ['/payload/appId', 'patient_transfer'],
  ['/payload/appVersion', '0.1'],
  ['/payload/schemaId', 'completion'],
  ['/payload/data', '{"a":2}'],
])('a message with another %s is no duplicate', (path, value) => {
  expect(keyOf(withValue(envelope, path, value))).not.toBe(keyOf(envelope));
});
