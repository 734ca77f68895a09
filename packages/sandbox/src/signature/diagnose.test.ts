import { constants, createHash, generateKeyPairSync, sign } from 'node:crypto';
import { verifyEnvelope } from '@ucri2/client';
import { expect, it } from 'vitest';
import { diagnoseSignature } from './diagnose.js';

const [own, other] = [1, 2].map(() => generateKeyPairSync('rsa', { modulusLength: 2048 }));
const key = own.publicKey.export({ format: 'jwk' });

const data = '{"message":"Mühle 1 + 2 <Hof>"}';
const payload = { appId: 'a', appVersion: '1.0', schemaId: 's', contentType: 'application/json', data };
const envelope = { source: '1.1', destinations: ['1.2'], payload };
const CANONICAL = String.raw`{"destinations":["1.2"],"payload":{"appId":"a","appVersion":"1.0","contentType":"application/json","data":"{\"message\":\"Mühle 1 + 2 <Hof>\"}","schemaId":"s"},"source":"1.1"}`;
const UNSORTED = JSON.stringify(envelope);

function signed({
  text = CANONICAL,
  algorithm = 'sha3-256',
  charset = 'utf8',
  hash = createHash(algorithm).update(text, charset).digest('hex'),
  header = '{"typ":"UCRI_PLAIN","alg":"RS256"}',
  digest = 'sha256',
  signer = own.privateKey,
  alphabet = 'base64url',
}) {
  const input = [header, hash].map((part) => Buffer.from(part).toString('base64url')).join('.');
  return {
    ...envelope,
    signature: `${input}.${sign(digest, Buffer.from(input), signer).toString(alphabet)}`,
  };
}

const idsOf = (faulty) => diagnoseSignature(faulty, key).issues.map(({ detail }) => detail.id);
const escaped = CANONICAL.replace('ü', '\\u00fc');
const asDotNet = CANONICAL.replace(
  /\\"|[ü+<>]/g,
  (found) => `\\u00${found.at(-1).charCodeAt(0).toString(16).toUpperCase()}`,
);

it('the signer of these tests is right where it makes no mistake', async () => {
  expect(await verifyEnvelope(signed({}), key)).toBe(true);
});

it.each([
  ['another key', { signer: other.privateKey }, ['jws-key']],
  ['another algorithm in the header', { header: '{"alg":"RS512"}' }, ['jws-header']],
  ['SHA3-256withRSA', { digest: 'sha3-256' }, ['jws-input']],
  ['RSA-PSS', { signer: { key: own.privateKey, padding: constants.RSA_PKCS1_PSS_PADDING } }, ['jws-padding']],
  ['plain Base64', { alphabet: 'base64' }, ['jws-alphabet']],
  ['SHA-256', { algorithm: 'sha256' }, ['hash-sha-256']],
  ['unsorted keys', { text: UNSORTED }, ['hash-unsorted']],
  ['unsorted keys in the reference dialect', { text: JSON.stringify(UNSORTED) }, ['hash-unsorted']],
  [
    'keys that are sorted at the top only',
    { text: JSON.stringify({ destinations: ['1.2'], payload, source: '1.1' }) },
    ['hash-unsorted'],
  ],
  ['escaped umlauts', { text: escaped }, ['hash-umlauts']],
  ['escaped umlauts in the reference dialect', { text: JSON.stringify(escaped) }, ['hash-umlauts']],
  [
    'umlauts that only the quoting escapes',
    { text: JSON.stringify(CANONICAL).replace('ü', '\\u00FC') },
    ['hash-umlauts'],
  ],
  ["Gson's escapes", { text: CANONICAL.replace('<', '\\u003c').replace('>', '\\u003e') }, ['hash-escapes']],
  [".NET's escapes", { text: asDotNet }, ['hash-escapes']],
  ['an escaped slash', { text: CANONICAL.replace('/', '\\/') }, ['hash-escapes']],
  ['ASCII', { text: CANONICAL.replace('ü', '?') }, ['hash-charset']],
  ['Latin-1', { charset: 'latin1' }, ['hash-charset']],
  [
    "Python's defaults",
    { text: escaped.replace(/(?<!\\)":/g, '": ').replace(/,"/g, ', "') },
    ['hash-umlauts', 'hash-spaces'],
  ],
  ['parsed data', { text: CANONICAL.replace(JSON.stringify(data), data) }, ['hash-parsed-data']],
  ['a hash in Base64', { hash: createHash('sha3-256').update(CANONICAL).digest('base64') }, ['hash-base64']],
  ['no hash', { hash: CANONICAL }, ['hash-missing']],
  [
    'four mistakes at once',
    { signer: other.privateKey, algorithm: 'sha256', text: UNSORTED.replace('ü', '\\u00FC') },
    ['jws-key', 'hash-sha-256', 'hash-unsorted', 'hash-umlauts'],
  ],
])('names %s', (_, mistake, ids) => {
  expect(idsOf(signed(mistake))).toEqual(ids);
});

it('diagnoses an envelope as it is received', () => {
  const { destinations: _, ...rest } = signed({ text: UNSORTED });
  expect(idsOf({ ...rest, destination: '1.2', sequenceId: 1 })).toEqual(['hash-unsorted']);
});

it('otherwise shows the text and the hashes that it expected, and keeps the text out of the issue', () => {
  const { issues, expected } = diagnoseSignature(signed({ text: 'something else' }), key);
  const [prose, reference] = [CANONICAL, JSON.stringify(CANONICAL)].map((text) =>
    createHash('sha3-256').update(text).digest('hex'),
  );
  expect(expected).toEqual({ canonicalText: CANONICAL, hashes: { reference, prose } });
  expect(issues).toMatchObject([{ message: expect.stringContaining(reference) }]);
  expect(JSON.stringify(issues)).not.toContain('Mühle');
});

it.each([
  { ...envelope, signature: 'no dots' },
  { ...envelope, signature: 5 },
  { ...signed({}), payload: null },
  { signature: 'a.b.c' },
])('gives an issue for whatever is malformed: %#', (malformed) => {
  expect(idsOf(malformed).length).toBeGreaterThan(0);
  expect(diagnoseSignature(malformed, {}).issues.length).toBeGreaterThan(0);
});
