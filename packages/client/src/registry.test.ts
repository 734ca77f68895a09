import { Acknowledgement, app, Incident } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { entryOf, KEYS, SENDER, scriptedUcrm } from '#tools/testing/client/scripted-ucrm.js';

function clientWith(...registry) {
  return Object.assign(scriptedUcrm(), { registry }).client;
}

it('keeps a participant with an unknown status or an unusable key, and loses no other to a broken one', async () => {
  const client = clientWith(
    entryOf('2.999.1', { status: 'off' }),
    entryOf('2.999.2', { status: 'online', key: 'none' }),
    { id: '2.999.3' },
  );
  const participants = await client.participants();
  expect(participants.map(({ status, key }) => [status, key])).toEqual([
    ['unknown', KEYS.key],
    ['online', undefined],
  ]);
  expect(await client.participant('2.999.1')).toEqual(participants[0]);
});

it.each([
  { type: 'gateway' },
  { Type: 'gateway' },
  { status: 'degraded' },
  { key: { kty: 'OKP', crv: 'Ed25519', x: 'AQAB' } },
  { transmitsUnsignedMessages: 'sometimes' },
  { type: 7, status: 7, key: 7 },
])('a room with %j stays in the list, and supports what it lists', async (fields) => {
  const client = clientWith(entryOf(SENDER, fields));
  expect(await client.participants()).toMatchObject([{ id: SENDER }]);
  expect(await client.supports(SENDER, Incident)).toBe(true);
});

it('supports goes by the app, its version and unsupportedMessages', async () => {
  const { supports } = clientWith(entryOf(SENDER, { supportedApps: [app.registryEntry('sender')] }));
  const questions = [
    [SENDER, Acknowledgement],
    [SENDER, Incident],
    [SENDER, { ...Acknowledgement, appVersion: '0.1' }],
    [SENDER, { ...Acknowledgement, appId: 'patient_transfer' }],
    ['2.999.404', Acknowledgement],
  ];
  expect(await Promise.all(questions.map((each) => supports(...each)))).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});
