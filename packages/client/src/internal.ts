// The Client API's envelopes and codes, for those who serve it or judge its errors. Nothing here is public API.
// `ucri2 validate` loads this file and must start fast, so whatever needs jose belongs in connection.ts.
import { ReceivedEnvelope, SendRequest } from './generated.js';

export { isRefusal, isTransientFailure } from './errors.js';
export {
  CommitRequest,
  Participant as ParticipantEntry,
  ReceivedEnvelope,
  ReceiveRequest,
  SendRequest,
} from './generated.js';
export { isOid } from './oid.js';
export { UCRI_CODES } from './ucri-codes.js';

/** For `entriesIn` and `subjectOf` of `@ucri2/apps`. */
export const envelopes = { sent: SendRequest, received: ReceivedEnvelope };
