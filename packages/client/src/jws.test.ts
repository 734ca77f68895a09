import { generateKeyPairSync, sign } from 'node:crypto';
import { verifyEnvelope } from '@ucri2/client';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { delivery, KEYS } from '#tools/testing/client/scripted-ucrm.js';

const envelope = await delivery(1);
const [, hash] = envelope.signature.split('.');
const short = generateKeyPairSync('rsa', { modulusLength: 1024 });

function jws(header, digest = 'sha256', key = KEYS.object) {
  const input = `${Buffer.from(JSON.stringify(header)).toString('base64url')}.${hash}`;
  return `${input}.${sign(digest, Buffer.from(input), key).toString('base64url')}`;
}

describe.each(['with', 'without'])("%s Node's crypto, a signature", (runtime) => {
  beforeEach(
    () =>
      runtime === 'without' && vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined).mockRestore,
  );
  const plain = jws({ alg: 'RS256' });

  it.each([
    ['with a header of its own', true, jws({ alg: 'RS256', kid: '1' })],
    ['by a key with odd members', true, plain, { ...KEYS.key, alg: 'RSA-OAEP', key_ops: ['encrypt'] }],
    ['by RS512', false, jws({ alg: 'RS512' }, 'sha512')],
    ['that names another algorithm than it uses', false, jws({ alg: 'HS256' })],
    ['with a critical extension', false, jws({ alg: 'RS256', crit: ['exp'], exp: 1 })],
    ["with another signature's header", false, plain.replace(/^[^.]+/, envelope.signature.split('.')[0])],
    ['with a fourth part', false, `${plain}.x`],
    ['without its third part', false, plain.replace(/[^.]+$/, '')],
    [
      'by a short key',
      false,
      jws({ alg: 'RS256' }, 'sha256', short.privateKey),
      short.publicKey.export({ format: 'jwk' }),
    ],
  ])('%s verifies: %s', async (_, isValid, signature, key = KEYS.key) => {
    expect(await verifyEnvelope({ ...envelope, signature }, key)).toBe(isValid);
  });
});
