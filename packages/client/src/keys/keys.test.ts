import { generateKeyPairSync } from 'node:crypto';
import { inspect } from 'node:util';
import { generateKeys, signEnvelope, verifyEnvelope } from '@ucri2/client';
import { generate } from 'selfsigned';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { delivery, KEYS, scriptedUcrm } from '#tools/testing/client/scripted-ucrm.js';
import { importPrivateKey, readPublicKey } from './keys.js';

const envelope = await delivery(1);
const written = (type, format = 'pem', more = {}) => KEYS.object.export({ type, format, ...more });
const pem = written('pkcs8');
const { cert, public: publicPem } = await generate([{ name: 'commonName', value: 'north' }]);
const locked = { cipher: 'aes-256-cbc', passphrase: 'Geheim' };
const short = generateKeyPairSync('rsa', { modulusLength: 1024 });
const curve = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;

describe('a private key', () => {
  it.each(
    Object.entries({
      'PKCS #8': pem,
      'PKCS #1': written('pkcs1'),
      'PEM with CRLF and a byte-order mark': `\ufeff${pem.replaceAll('\n', '\r\n')}`,
      'PEM with Bag Attributes': `Bag Attributes\n    localKeyID: 01 00\nKey Attributes: <No Attributes>\n${pem}`,
      'PEM after a certificate': `${cert}\n${pem}`,
      'PEM before a certificate': `${pem}${cert}`,
      'PEM with literal \\n, in quotes': JSON.stringify(pem),
      'PEM on one line': pem.replaceAll('\n', ' '),
      'the bytes of PEM': Buffer.from(pem),
      'the bytes of PEM in UTF-16': Buffer.from(`\ufeff${pem}`, 'utf16le'),
      'an ArrayBuffer': new TextEncoder().encode(pem).buffer,
      'PKCS #8 in DER': written('pkcs8', 'der'),
      'PKCS #1 in DER': written('pkcs1', 'der'),
      'a JWK as text': JSON.stringify(KEYS.secret, null, 2),
      'the bytes of a JWK': Buffer.from(JSON.stringify(KEYS.secret)),
      'a KeyObject': KEYS.object,
    }),
  )('signs as %s', async (_, key) => {
    expect(await signEnvelope(envelope, key)).toBe(envelope.signature);
    expect(await readPublicKey(key)).toEqual(KEYS.key);
  });

  it("signs as PKCS #8 in a runtime without Node's crypto", async () => {
    onTestFinished(vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined).mockRestore);
    expect(await signEnvelope(envelope, `${cert}\n${pem}`)).toBe(envelope.signature);
    expect(await verifyEnvelope(envelope, KEYS.key)).toBe(true);
  });

  it.each([
    ['encrypted', written('pkcs8', 'pem', locked)],
    ['encrypted', written('pkcs1', 'pem', locked)],
    ['encrypted', written('pkcs8', 'der', locked)],
    ['public', KEYS.key],
    ['public', publicPem],
    ['public', cert],
    ['public', short.publicKey],
    ['too short', short.privateKey],
    ['too short', short.privateKey.export({ type: 'pkcs1', format: 'pem' })],
    ["file's path", '/etc/Geheim/private'],
    ["file's path", 'C:\\keys\\Geheim'],
    ["file's path", 'Geheim.pem'],
    ['not an RSA key', curve],
    ['not an RSA key', curve.export({ format: 'jwk' })],
    ['not an RSA key', curve.export({ type: 'sec1', format: 'pem' })],
    ['not an RSA key', curve.export({ type: 'pkcs8', format: 'der' })],
    ['OpenSSH', pem.replaceAll('PRIVATE', 'OPENSSH PRIVATE')],
    ['empty', ''],
    ['cannot be read', 'Geheim'],
    ['cannot be read', '{"d":Geheim}'],
    ['cannot be read', pem.slice(0, 300) + pem.slice(500)],
    ['cannot be read', null],
  ])('is refused as %s, by an error that quotes nothing (%#)', async (cause, key) => {
    const error = await importPrivateKey(key).catch((error) => error);
    expect(error).toMatchObject({ name: 'TypeError', message: expect.stringContaining(cause) });
    expect(inspect(error)).not.toMatch(/Geheim|MII/);
  });

  it('that is unusable does not stop a client that only listens', async () => {
    const ucrm = scriptedUcrm({ privateKey: 'private.pem' });
    ucrm.queue = [envelope];
    expect((await ucrm.drain()).causes).toEqual(['1']);
  });
});

it('a public key is read from PEM and from a certificate, and must be long enough', async () => {
  expect(await readPublicKey(cert)).toEqual(await readPublicKey(publicPem));
  await expect(readPublicKey(short.publicKey)).rejects.toThrow('too short');
});

it('generateKeys gives a pair as plain JSON, and nothing private in the public key', async () => {
  const { privateKey, publicKey } = JSON.parse(JSON.stringify(await generateKeys()));
  expect(Object.keys(publicKey)).toEqual(['kty', 'n', 'e']);
  expect(await verifyEnvelope(await delivery(1, {}, privateKey), publicKey)).toBe(true);
});
