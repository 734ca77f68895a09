import { expect, it } from 'vitest';
import { delivery, KEYS, newKeys } from '#tools/testing/client/scripted-ucrm.js';
import { distrust } from './trust.js';

const envelope = await delivery(1);
const REGISTERED = { own: KEYS.key, unusable: { kty: 'RSA', n: '', e: '' }, none: undefined };
const SIGNATURES = {
  right: envelope.signature,
  foreign: (await delivery(1, {}, newKeys().secret)).signature,
  garbage: 'garbage',
  empty: '',
  none: undefined,
};
const [OK, BAD, MISSING] = [undefined, 'bad-signature', 'missing-signature'];

it.each([
  // The registered key, transmitsUnsignedMessages, and the verdict on each of SIGNATURES.
  ['own', undefined, [OK, BAD, BAD, MISSING, MISSING]],
  ['own', false, [OK, BAD, BAD, MISSING, MISSING]],
  ['own', true, [OK, BAD, BAD, OK, OK]],
  ['unusable', false, [BAD, BAD, BAD, MISSING, MISSING]],
  ['unusable', true, [BAD, BAD, BAD, OK, OK]],
  ['none', undefined, [BAD, BAD, BAD, MISSING, MISSING]],
  ['none', false, [BAD, BAD, BAD, MISSING, MISSING]],
  ['none', 'false', [BAD, BAD, BAD, MISSING, MISSING]],
  ['none', true, [OK, OK, OK, OK, OK]],
])(
  'judges a sender with the key %s and the exemption %j',
  async (key, transmitsUnsignedMessages, verdicts) => {
    const sender = { key: REGISTERED[key], transmitsUnsignedMessages };
    const issues = await Promise.all(
      Object.values(SIGNATURES).map((signature) => distrust({ ...envelope, signature }, sender)),
    );
    expect(issues.map((issue) => issue?.code)).toEqual(verdicts);
  },
);

it.each(Object.keys(SIGNATURES))('trusts no unknown sender whose signature is %s', async (name) => {
  expect((await distrust({ ...envelope, signature: SIGNATURES[name] }, undefined)).code).toBe(
    'unknown-sender',
  );
});
