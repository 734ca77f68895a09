import { signEnvelope, verifyEnvelope } from '@ucri2/client';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import OWN_VECTORS from '#tools/fixtures/signature-vectors.json' with { type: 'json' };
import { delivery, KEYS } from '#tools/testing/client/scripted-ucrm.js';
import { describeShared, readShared } from '#tools/testing/shared.js';
import { withValue } from '#tools/testing/values.js';
import { dialectOf } from './signature.js';

const envelope = await delivery(1);
const partOf = (signature, index) => Buffer.from(signature.split('.')[index], 'base64url').toString();

describe('a signature', () => {
  it('has the header that the standard names', () => {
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

  it('goes by what a key holds now', async () => {
    const key = { ...KEYS.key };
    expect(await verifyEnvelope(envelope, key)).toBe(true);
    expect(await verifyEnvelope(envelope, Object.assign(key, OWN_VECTORS.publicKey))).toBe(false);
  });

  it('counts for the room that it was delivered to, whatever else the envelope lists', async () => {
    const redirected = { ...envelope, destinations: [envelope.destination], destination: '2.999.9' };
    expect(await verifyEnvelope(redirected, KEYS.key)).toBe(false);
  });
});

describe.each(['with', 'without'])("the project's own vectors, %s Node's crypto", (runtime) => {
  const { envelope, publicKey, vectors } = OWN_VECTORS;
  beforeEach(
    () =>
      runtime === 'without' && vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined).mockRestore,
  );

  it.each(vectors)('$dialect in $hashWrittenAs', async ({ dialect, hash, signature }) => {
    expect(await dialectOf({ ...envelope, signature }, publicKey)).toBe(dialect);
    expect(await dialectOf({ ...envelope, signature }, KEYS.key)).toBeUndefined();
    expect(await dialectOf({ ...envelope, signature, source: '2.999.9' }, publicKey)).toBeUndefined();
    expect(partOf(await signEnvelope(envelope, KEYS.secret, { dialect }), 1)).toBe(hash);
  });

  it('are signed in the reference dialect by default', async () => {
    const { hash } = vectors.find(({ dialect }) => dialect === 'reference');
    expect(partOf(await signEnvelope(envelope, KEYS.secret), 1)).toBe(hash);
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
