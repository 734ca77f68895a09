import { generateKeyPairSync } from 'node:crypto';
import { signEnvelope, verifyEnvelope } from '@ucri2/client';
import { describe, expect, it } from 'vitest';
import { describeShared, readShared } from '#tools/testing/shared.js';
import { withValue } from '#tools/testing/values.js';
import { delivery, KEYS } from './testing/scripted-ucrm.js';

const envelope = await delivery(1);
const partOf = (signature, index) => Buffer.from(signature.split('.')[index], 'base64url').toString();

describe('a signature', () => {
  it.each(['pkcs8', 'pkcs1'])('is the same from a %s PEM as from a JWK', async (type) => {
    const pem = KEYS.object.export({ type, format: 'pem' });
    for (const text of [pem, pem.replaceAll('\n', '\r\n')])
      expect(await signEnvelope(envelope, text)).toBe(envelope.signature);
    expect(partOf(envelope.signature, 0)).toBe('{"typ":"UCRI_PLAIN","alg":"RS256"}');
  });

  it.each([
    ['/source', '2.999.9'],
    ['/destination', '2.999.9'],
    ['/payload/schemaId', 'completion'],
    ['/payload/data', '{}'],
    [
      '/signature',
      `${Buffer.from('{"alg":"none"}').toString('base64url')}.${envelope.signature.split('.')[1]}.`,
    ],
    ['/signature', undefined],
  ])('does not hold for another %s', async (path, value) => {
    expect(await verifyEnvelope(envelope, KEYS.key)).toBe(true);
    expect(await verifyEnvelope(withValue(envelope, path, value), KEYS.key)).toBe(false);
  });

  it('needs a private key of 2048 bits, and its error quotes none', async () => {
    const short = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ format: 'jwk' });
    for (const key of [short, KEYS.key, 'Geheim']) {
      await expect(signEnvelope(envelope, key)).rejects.toThrow(/^privateKey (is|cannot)/);
    }
  });
});

describeShared('the signature vectors', () => {
  it.each(readShared('ucrm/signatures.json'))(
    '$name: $valid',
    async ({ envelope, publicKey, dialect, hashHex, valid }) => {
      expect(await verifyEnvelope(envelope, publicKey)).toBe(valid);
      if (valid) expect(partOf(await signEnvelope(envelope, KEYS.secret, { dialect }), 1)).toBe(hashHex);
    },
  );
});
