import { describe, expect, it } from 'vitest';
import {
  delivery,
  failWith,
  KEYS,
  newKeys,
  respond,
  SENDER,
  scriptedUcrm,
} from '#tools/testing/client/scripted-ucrm.js';
import { brief, resultValue, stored } from '#tools/testing/results.js';

const envelope = await delivery(1);

it.each([
  [404, 'http'],
  [405, 'http'],
  [200, 'invalid-reply'],
])('a page with HTTP %i in place of a token says to check baseUrl', async (status, kind) => {
  const ucrm = scriptedUcrm();
  ucrm.always.token = () => respond(status, '<html>');
  await expect(ucrm.client.info()).rejects.toMatchObject({
    kind,
    message: expect.stringContaining('Check baseUrl'),
  });
});

describe('readEnvelope', () => {
  it('reads a stored dead letter as listen would have, once its sender is in the registry', async () => {
    const ucrm = Object.assign(scriptedUcrm(), { registry: [], queue: [envelope] });
    const letter = stored((await ucrm.drain()).deadLetters[0].envelope);
    expect(brief((await ucrm.client.readEnvelope(letter)).issues)).toEqual(['unknown-sender /source']);

    Object.assign(ucrm, { registry: [{ id: SENDER, key: KEYS.key }], queue: [envelope] });
    const [received] = (await ucrm.drain()).messages;
    for (const form of [letter, JSON.stringify(letter)])
      expect(resultValue(await ucrm.client.readEnvelope(form))).toEqual(received);
  });

  it('goes by the key that is registered now', async () => {
    const ucrm = scriptedUcrm();
    expect((await ucrm.client.readEnvelope(envelope)).ok).toBe(true);
    ucrm.registry = [{ id: SENDER, key: newKeys().key }];
    expect(brief((await ucrm.client.readEnvelope(envelope)).issues)).toEqual(['bad-signature /signature']);
  });

  it.each([
    ['bad-signature /signature', { ...envelope, payload: { ...envelope.payload, data: '{}' } }],
    ['missing-field /source', null],
    ['invalid-json', '{'],
  ])('refuses with %s', async (issue, input) => {
    expect(brief((await scriptedUcrm().client.readEnvelope(input)).issues)).toContain(issue);
  });

  it('throws, and gives no verdict, without the registry', async () => {
    const ucrm = scriptedUcrm();
    ucrm.always.token = failWith('ECONNREFUSED');
    await expect(ucrm.client.readEnvelope(envelope)).rejects.toMatchObject({ kind: 'unreachable' });
  });
});
