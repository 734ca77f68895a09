import { CommitRequest } from './generated.js';

/** An OID has no guard of its own, so this asks that of the smallest request that holds one. */
export function isOid(text: unknown): text is string {
  return CommitRequest.is({ destination: text, sequenceId: 0 });
}
