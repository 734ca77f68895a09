import type { SignedParts } from '@ucri2/client';
import type { Issue } from '@ucri2/common';
import { digestsBy, type Mistake, mistakesFor, RIGHT } from './recipes.js';

/** The hash that a verifier expects if it makes one known mistake. */
export interface WrongHash {
  issue: Issue;
  /** As the JWS holds it. */
  hash: string;
}

function hashesBy(change: Mistake['change'], envelope: SignedParts): string[] {
  const recipe = { ...RIGHT, ...change };
  return digestsBy(recipe, envelope).map((digest) => digest.toString(recipe.encoding ?? 'hex'));
}

/**
 * Each wrong hash once, in both dialects. The order is the same for envelopes that differ only in ids and times.
 * A verifier that has taken `verified` makes no mistake that would show there, so those are left out.
 */
export function wrongHashesOf(envelope: SignedParts, verified?: SignedParts): WrongHash[] {
  const showsIn = (other: SignedParts, { change }: Mistake): boolean =>
    hashesBy(change, other).some((hash) => !hashesBy({}, other).includes(hash));
  const known = new Set(hashesBy({}, envelope));
  const wrongHashes: WrongHash[] = [];
  for (const mistake of mistakesFor(envelope).flat()) {
    if (verified && showsIn(verified, mistake)) continue;
    for (const hash of hashesBy(mistake.change, envelope)) {
      if (!known.has(hash))
        wrongHashes.push({ hash, issue: { code: 'bad-signature', path: '/signature', ...mistake.fault } });
      known.add(hash);
    }
  }
  return wrongHashes;
}
