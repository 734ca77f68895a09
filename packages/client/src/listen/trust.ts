import type { Issue } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import type { Jwk } from '../keys/types.js';
import { type SignedParts, verifyEnvelope } from '../signature.js';

/** The reason to distrust an envelope, if there is one. `sender` is the registry's entry for its source. */
export async function distrust(
  envelope: SignedParts,
  sender: { key?: unknown; transmitsUnsignedMessages?: unknown } | undefined,
): Promise<Issue | undefined> {
  if (!sender)
    return { code: 'unknown-sender', path: '/source', ...phrase('sender-unknown', 'is not in the registry') };
  const mayOmit = sender.transmitsUnsignedMessages === true;
  if (!envelope.signature) {
    return mayOmit
      ? undefined
      : {
          code: 'missing-signature',
          path: '/signature',
          ...phrase('signature-missing', 'is required of this sender'),
        };
  }
  // This sender need not sign, and there is no key by which its signature could be wrong.
  if (!sender.key && mayOmit) return undefined;
  if (await verifyEnvelope(envelope, sender.key as Jwk)) return undefined;
  return {
    code: 'bad-signature',
    path: '/signature',
    ...phrase('signature-wrong', "does not verify with the sender's key in the registry"),
  };
}
