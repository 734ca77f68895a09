import type { Jwk, SignatureDialect, SignedParts } from '@ucri2/client';
import type { Issue } from '@ucri2/common';
import { type Phrase, phrase } from '@ucri2/common/internal';
import { canonicalTextOf, digestsBy, type Mistake, mistakesFor, type Recipe, RIGHT } from './recipes.js';
import { formFaultOf, headerFaultOf, keyFaultOf, payloadOf } from './token.js';

const MAX_MISTAKES = 3;
/** The search for the recipe ends after this many characters, so a huge message gets fewer tries. */
const MAX_HASHED = 20_000_000;

export interface Diagnosis {
  /** One for each step that went wrong. They quote nothing of the message. */
  issues: Issue[];
  /** What the signer should have had, where no known mistake explains the hash. The text holds the message. */
  expected?: { canonicalText: string; hashes: Record<SignatureDialect, string> };
}

/** Every way to make `count` mistakes in different steps. */
function* combinations([step, ...later]: Mistake[][], count: number): Generator<Mistake[]> {
  if (count === 0) yield [];
  else if (step) {
    for (const rest of combinations(later, count - 1)) for (const mistake of step) yield [mistake, ...rest];
    yield* combinations(later, count);
  }
}

function gives(recipe: Recipe, envelope: SignedParts, signed: Buffer): boolean {
  const text = signed.toString();
  return digestsBy(recipe, envelope).some((digest) =>
    recipe.encoding
      ? digest.toString(recipe.encoding) === text
      : digest.equals(signed) || digest.toString('hex') === text.toLowerCase(),
  );
}

/** The fewest mistakes that lead to the signed hash. */
function faultsBehind(signed: Buffer, envelope: SignedParts, canonicalText: string): Phrase[] | undefined {
  if (/^"?\{/.test(signed.toString()) && signed.includes('payload'))
    return [phrase('hash-missing', 'signs the JSON itself instead of its SHA3-256 hash')];
  const steps = mistakesFor(envelope);
  let tries = Math.ceil(MAX_HASHED / canonicalText.length);
  for (let count = 0; count <= MAX_MISTAKES; count++) {
    for (const mistakes of combinations(steps, count)) {
      if (tries-- === 0) return undefined;
      const recipe = Object.assign({ ...RIGHT }, ...mistakes.map(({ change }) => change));
      if (gives(recipe, envelope, signed)) return mistakes.map(({ fault }) => fault);
    }
  }
  return undefined;
}

function issuesOf(faults: (Phrase | undefined)[]): Issue[] {
  return faults.flatMap((fault) => (fault ? { code: 'bad-signature', path: '/signature', ...fault } : []));
}

function diagnose(envelope: SignedParts, key: Jwk): Diagnosis {
  const jws = String(envelope.signature);
  const formFault = formFaultOf(jws);
  if (formFault?.detail.id === 'jws-form') return { issues: issuesOf([formFault]) };
  const tokenFaults = [formFault, headerFaultOf(jws), keyFaultOf(jws, key)];

  const canonicalText = canonicalTextOf(envelope);
  const hashFaults = faultsBehind(payloadOf(jws), envelope, canonicalText);
  if (hashFaults) return { issues: issuesOf([...tokenFaults, ...hashFaults]) };

  const [reference = '', prose = ''] = digestsBy(RIGHT, envelope).map((digest) => digest.toString('hex'));
  const unexplained = phrase(
    'hash-other',
    `holds another hash than the envelope has, so source, destinations or payload differ from what was signed. Expected ${reference}, or ${prose} in the prose dialect`,
    { reference, prose },
  );
  return {
    issues: issuesOf([...tokenFaults, unexplained]),
    expected: { canonicalText, hashes: { reference, prose } },
  };
}

/** Names the steps that went wrong in a signature that does not verify. It always gives an issue, and never throws. */
export function diagnoseSignature(envelope: SignedParts, key: Jwk): Diagnosis {
  try {
    const diagnosis = diagnose(envelope, key);
    if (diagnosis.issues.length > 0) return diagnosis;
  } catch {
    // The envelope is too malformed to hash.
  }
  return {
    issues: issuesOf([phrase('signature-unfit', 'does not fit the key and the envelope, in either dialect')]),
  };
}
