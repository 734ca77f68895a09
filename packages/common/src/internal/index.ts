// For the other @ucri2 packages, which pin this one exactly. Nothing here is public API.
export { adviseOnPosition } from '../advice/place.js';
export {
  isPlaceholderDate,
  isPlaceholderId,
  isPlaceholderPosition,
  isPlaceholderTime,
} from '../advice/placeholder.js';

export { identifiedBy, withConversation } from '../flow/conversation.js';
export { defineFlow, requireStatus } from '../flow/flow.js';
export { defineHandover, handoverRules } from '../flow/handover.js';
export type { Reply } from '../flow/identify-reply.js';
export { defineLookup, lookupRules } from '../flow/lookup.js';
export {
  contradiction,
  foreignId,
  isRepeat,
  isUuidText,
  outOfTurn,
  storedReplies,
} from '../flow/replies.js';
export { defineSteps } from '../flow/steps.js';
export { isRequired, mustBe, type Phrase, phrase, refuse, says } from '../issue/issue.js';
export { escapeKey, fromPointer } from '../issue/issue-list.js';
export { MAX_BYTES } from '../issue/limits.js';
export { valueOrThrow } from '../issue/validation-error.js';
export { compareText } from '../json/compare-text.js';
export { decode, sniffEncoding } from '../json/decode.js';
export { entriesOf, sortedJson } from '../json/json-value.js';
export { parse, parseMessage } from '../json/parse.js';
export type { AnyIssue, AnyMessage, AnyResult } from '../message/any-release.js';
export { newUuid } from '../message/uuid.js';
export * from '../runtime.js';
export { isSameUuid, wholeSecondOf } from '../schema/formats.js';
export { compareInstants } from '../schema/instant.js';
export type { Display, Outline } from '../schema/outline.js';
export { oneOf, rangeMissed } from '../schema/scalar-fault.js';
export type { Warn } from '../schema/shape.js';
export { translate } from '../translate.js';
