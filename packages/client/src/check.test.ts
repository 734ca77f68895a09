import { generateKeys } from '@ucri2/client';
import { app } from '@ucri2/incident-transfer';
import { describe, expect, it } from 'vitest';
import {
  entryOf,
  failWith,
  KEYS,
  newKeys,
  respond,
  SELF,
  scriptedUcrm,
} from '#tools/testing/client/scripted-ucrm.js';

const ALL = ['url', 'credentials', 'api-version', 'registry', 'key', 'apps'];
const [ownApp, transportLayer] = entryOf(SELF).supportedApps;

function checkWith({ options, entry, always } = {}) {
  const ucrm = scriptedUcrm({ privateKey: KEYS.secret, ...options });
  Object.assign(ucrm, { registry: [entryOf(SELF, entry)], always: { ...always } });
  return ucrm.client.check();
}

describe('check', () => {
  it.each([
    ['a room that signs', {}],
    ['one that need not', { options: { privateKey: undefined }, entry: { transmitsUnsignedMessages: true } }],
    ['one with a role', { entry: { supportedApps: [app.registryEntry('sender'), transportLayer] } }],
  ])('passes %s', async (_, setup) => {
    expect((await checkWith(setup)).map(({ name, ok }) => ok && name)).toEqual(ALL);
  });

  const info = { apiVersion: '1.2.0', ucrmProvider: 'p', ucrmProductName: 'n', ucrmVersion: '1', status: 0 };
  it.each([
    ['url', /host and port/, { always: { token: failWith('ECONNREFUSED') } }],
    ['url', /certificate/, { always: { token: failWith('SELF_SIGNED_CERT_IN_CHAIN') } }],
    ['url', /root of the Client API/, { always: { token: () => respond(404, { code: 475 }) } }],
    ['url', /root of the Client API/, { always: { token: () => respond(200, '<html>') } }],
    ['url', /gateway/, { always: { token: () => respond(403, '<html>') } }],
    ['url', /proxy/, { always: { token: () => respond(407, '') } }],
    ['credentials', /username and password/, { always: { token: () => respond(401, { code: 475 }) } }],
    ['api-version', /1\.2\.0.*needs 2/, { always: { info: () => respond(200, info) } }],
    ['registry', /does not list/, { entry: { id: '2.999.7' } }],
    ['registry', /cannot be read/, { always: { entry: () => respond(500, '') } }],
    ['key', /missing/, { options: { privateKey: undefined } }],
    ['key', /file's path/, { options: { privateKey: './Geheim.pem' } }],
    ['key', /does not match/, { entry: { key: newKeys().key } }],
    ['key', /register your public key/, { entry: { key: { kty: 'EC' } } }],
    ['apps', /lack incident_transfer 1\.0/, { entry: { supportedApps: [transportLayer] } }],
    ['apps', /lack transport_layer_messages 1\.0/, { entry: { supportedApps: [ownApp] } }],
    ['apps', /incident_transfer 1\.0.*dead letter/, { options: { apps: [] } }],
  ])('finds fault with %s alone: %s', async (name, advice, setup) => {
    const checks = await checkWith(setup);
    expect(checks.filter(({ ok }) => !ok)).toEqual([
      { name, ok: false, message: expect.stringMatching(advice) },
    ]);
    expect(JSON.stringify(checks)).not.toContain('Geheim');
  });

  it('mentions a key that is shorter than the BSI advises, which generateKeys does not make', async () => {
    const { privateKey, publicKey } = await generateKeys();
    const findingOn = async (setup) => (await checkWith(setup)).find(({ name }) => name === 'key');
    expect(Buffer.from(publicKey.n, 'base64url').length * 8).toBe(3072);
    expect(await findingOn()).toMatchObject({ ok: true, message: expect.stringMatching(/2048 bits.*BSI/) });
    expect((await findingOn({ options: { privateKey }, entry: { key: publicKey } })).message).toBe(
      'The private key matches the public key in the registry.',
    );
  });

  it('names an unusable key even without a connection', async () => {
    const checks = await checkWith({
      options: { privateKey: KEYS.key },
      always: { token: failWith('ENOTFOUND') },
    });
    expect(checks.map(({ name, ok }) => `${name} ${ok}`)).toEqual(['url false', 'key false']);
  });
});
