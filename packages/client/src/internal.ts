// For @ucri2/sandbox and @ucri2/cli, which pin this package exactly. Nothing here is public API.
export {
  CommitRequest,
  Participant as ParticipantEntry,
  ReceivedEnvelope,
  ReceiveRequest,
  SendRequest,
} from './generated.js';
export { UCRI_CODES } from './ucri-codes.js';
