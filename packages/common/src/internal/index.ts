// For the other @ucri2 packages, which pin this one exactly. Nothing here is public API.
export { defineFlow, requireStatus } from '../flow/flow.js';
export { defineHandover } from '../flow/handover.js';
export type { Reply } from '../flow/identify-reply.js';
export { defineLookup } from '../flow/lookup.js';
export {
  contradiction,
  foreignId,
  isRepeat,
  isSameUuid,
  isUuidText,
  outOfTurn,
  storedReplies,
} from '../flow/replies.js';
export { refuse } from '../issue.js';
export { MAX_BYTES } from '../limits.js';
export { newUuid } from '../message/uuid.js';
export { decode, sniffEncoding } from '../read/decode.js';
export { parse } from '../read/parse.js';
export { wholeSecondOf } from '../schema/formats.js';
export { compareInstants, compareText } from '../schema/instant.js';
export { entriesOf, sortedJson } from '../schema/json-value.js';
export type { Warn } from '../schema/shape.js';
export { translate } from '../translate.js';
export { valueOrThrow } from '../validation-error.js';
export * from './runtime.js';
