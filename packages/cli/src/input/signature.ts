import type { Subject } from '@ucri2/apps/internal';
import type { SignatureDialect, SignedParts } from '@ucri2/client';
import { dialectOf } from '@ucri2/client/internal/connection';
import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { diagnoseSignature } from '@ucri2/sandbox/internal/signature';
import { publicKeyIn } from './keys.js';

export interface SignatureCheck {
  signature: 'verified' | 'bad' | 'missing' | 'unchecked';
  dialect?: SignatureDialect;
  issues?: Issue[];
}

export type Verify = (subject: Subject) => Promise<SignatureCheck>;

const MISSING: Issue = {
  code: 'missing-signature',
  path: '/signature',
  ...phrase('nothing-to-verify', 'is missing, so there is nothing to verify'),
};

/** Verifies with the key in a file. A message without a signature fails, so that it cannot pass for a signed one. */
export async function verifierFor(keyFile: string): Promise<Verify> {
  const key = await publicKeyIn(keyFile);
  return async ({ envelope }) => {
    if (!envelope?.value.signature) return { signature: 'missing', issues: [MISSING] };
    const signed = envelope.value as unknown as SignedParts;
    const dialect = await dialectOf(signed, key);
    if (dialect) return { signature: 'verified', dialect };
    return { signature: 'bad', issues: diagnoseSignature(signed, key).issues };
  };
}
