// The ways from an envelope to a hash: the right one, and the mistakes that the usual libraries lead to.
import { createHash } from 'node:crypto';
import type { SignedParts } from '@ucri2/client';
import { isObject, type Phrase, phrase, sortedJson } from '@ucri2/common/internal';

export interface Recipe {
  pick(envelope: SignedParts): object;
  write(signed: object): string;
  space(json: string): string;
  escape(json: string): string;
  charset: BufferEncoding;
  algorithm: string;
  /** How the hash stands in the JWS. Hex in either case and the bare digest are all accepted. */
  encoding?: 'base64' | 'base64url';
}

/** One step done wrong, and what to tell its author. */
export interface Mistake {
  change: Partial<Recipe>;
  fault: Phrase;
}

function signedPartsOf({ source, destination, destinations, payload }: SignedParts): object {
  return { source, destinations: destination === undefined ? destinations : [destination], payload };
}

export const RIGHT: Recipe = {
  pick: signedPartsOf,
  write: sortedJson,
  space: (json) => json,
  escape: (json) => json,
  charset: 'utf8',
  algorithm: 'sha3-256',
};

/** The RFC 8785 form of what a signature covers. */
export function canonicalTextOf(envelope: SignedParts): string {
  return sortedJson(signedPartsOf(envelope));
}

/** The digests in the reference dialect and in that of the prose, and then those where only one writer escapes. */
export function digestsBy(recipe: Recipe, envelope: SignedParts): Buffer[] {
  const plain = recipe.space(recipe.write(recipe.pick(envelope)));
  const text = recipe.escape(plain);
  const quoted = JSON.stringify(text);
  const texts = new Set([recipe.escape(quoted), text, quoted, recipe.escape(JSON.stringify(plain))]);
  return [...texts].map((hashed) => createHash(recipe.algorithm).update(hashed, recipe.charset).digest());
}

/** A string, which is skipped, or a sign between two members. */
const STRING_OR_SEPARATOR = /"[^"\\]*(?:\\.[^"\\]*)*"|[:,]/g;

function escaping(characters: RegExp, toCase: (hex: string) => string): Pick<Recipe, 'escape'> {
  const escapeOne = (found: string): string => {
    // An escape that is there already stays, unless the writer spells the quote as \u0022.
    if (found.length === 2 && found !== '\\"') return found;
    return `\\u${toCase(
      found
        .charCodeAt(found.length - 1)
        .toString(16)
        .padStart(4, '0'),
    )}`;
  };
  return { escape: (json) => json.replace(characters, escapeOne) };
}

const lower = (hex: string): string => hex;
const upper = (hex: string): string => hex.toUpperCase();

function inOrder(topKeys: string[], payloadKeys?: string[]): Pick<Recipe, 'write'> {
  const arranged = (value: Record<string, unknown>, keys = Object.keys(value)): object =>
    Object.fromEntries(keys.map((key) => [key, value[key]]));
  return {
    write(signed) {
      const { payload } = signed as { payload: Record<string, unknown> };
      return JSON.stringify(arranged({ ...signed, payload: arranged(payload, payloadKeys) }, topKeys));
    },
  };
}

function withParsedData(envelope: SignedParts): object {
  const { data } = envelope.payload as { data?: string };
  try {
    return signedPartsOf({ ...envelope, payload: { ...envelope.payload, data: JSON.parse(data ?? '') } });
  } catch {
    return signedPartsOf(envelope);
  }
}

const SORTED = ['destinations', 'payload', 'source'];
const AS_IN_THE_STANDARD = ['source', 'destinations', 'payload'];
const PAYLOAD_AS_IN_THE_STANDARD = ['appId', 'appVersion', 'schemaId', 'contentType', 'data'];

/** The mistakes by step. A signer makes at most one in each. */
export function mistakesFor(envelope: SignedParts): Mistake[][] {
  const all = (fault: Phrase, ...changes: Partial<Recipe>[]): Mistake[] =>
    changes.map((change) => ({ change, fault }));
  const asSent = Object.keys(envelope)
    .map((key) => (key === 'destination' ? 'destinations' : key))
    .filter((key) => SORTED.includes(key));
  const sortedPayload = isObject(envelope.payload) ? Object.keys(envelope.payload).sort() : [];

  return [
    [
      ...all(phrase('hash-sha-256', 'has a hash made with SHA-256 instead of SHA3-256'), {
        algorithm: 'sha256',
      }),
      ...all(
        phrase('hash-512', 'has a hash of 512 bits instead of SHA3-256'),
        { algorithm: 'sha3-512' },
        { algorithm: 'sha512' },
      ),
    ],
    all(
      phrase('hash-unsorted', 'hashes JSON with unsorted keys. Sort them, within payload too (RFC 8785)'),
      inOrder(asSent),
      inOrder(asSent, sortedPayload),
      ...[AS_IN_THE_STANDARD, SORTED].flatMap((keys) => [
        inOrder(keys),
        inOrder(keys, PAYLOAD_AS_IN_THE_STANDARD),
      ]),
      inOrder(AS_IN_THE_STANDARD, sortedPayload),
    ),
    [
      ...all(
        phrase(
          'hash-umlauts',
          'hashes JSON with escaped umlauts. Write ü as it is, and not as \\u00fc (RFC 8785)',
        ),
        escaping(/[^\0-\x7f]/g, lower),
        escaping(/[^\0-\x7f]/g, upper),
      ),
      ...all(
        phrase(
          'hash-escapes',
          'hashes JSON with too many escapes. Write umlauts, +, < and / as they are, and a quote as \\" (RFC 8785)',
        ),
        // The defaults of Gson, of Go, of System.Text.Json, and of PHP and org.json.
        escaping(/[<>&=']/g, lower),
        escaping(/[<>&]/g, lower),
        escaping(/\\.|[<>&'+`]|[^\0-\x7e]/g, upper),
        { escape: (json) => escaping(/[^\0-\x7f]/g, lower).escape(json.replaceAll('/', '\\/')) },
        { escape: (json) => json.replaceAll('/', '\\/') },
      ),
    ],
    all(phrase('hash-spaces', 'hashes JSON with white space between its members (RFC 8785)'), {
      space: (json) => json.replace(STRING_OR_SEPARATOR, (part) => (part.length > 1 ? part : `${part} `)),
    }),
    all(
      phrase('hash-charset', 'hashes the text in another encoding than UTF-8'),
      { charset: 'latin1' },
      { charset: 'utf16le' },
      // Encoding.ASCII of .NET, and US-ASCII of Java.
      { escape: (json) => json.replace(/[^\0-\x7f]/gu, '?') },
    ),
    [
      ...all(phrase('hash-parsed-data', 'hashes data as an object. It must stay the text that is sent'), {
        pick: withParsedData,
      }),
      ...all(phrase('hash-whole', 'hashes the whole envelope. Only source, destinations and payload count'), {
        pick: ({ signature: _, ...whole }) => whole,
      }),
    ],
    all(
      phrase('hash-base64', 'holds the hash in Base64. Write it in lowercase hex'),
      { encoding: 'base64' },
      { encoding: 'base64url' },
    ),
  ];
}
