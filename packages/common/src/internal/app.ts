// What an app's package is made of: its generated code, its flow and its advice. Nothing here is public API.
export { adviseOnPosition } from '../advice/place.js';
export { isPlaceholderPosition, isPlaceholderTime } from '../advice/placeholder.js';
export { identifiedBy, withConversation } from '../flow/conversation.js';
export { defineFlow, requireStatus } from '../flow/flow.js';
export { defineHandover, handoverRules } from '../flow/handover.js';
export type { Reply } from '../flow/identify-reply.js';
export { defineLookup, lookupRules } from '../flow/lookup.js';
export { contradiction, foreignId, isRepeat, isUuidText, outOfTurn, storedReplies } from '../flow/replies.js';
export { defineSteps } from '../flow/steps.js';
export { isRequired, says } from '../issue/issue.js';
export { compareText } from '../json/compare-text.js';
export { sortedJson } from '../json/json-value.js';
export * from '../runtime.js';
export { isSameUuid, wholeSecondOf } from '../schema/formats.js';
export { compareInstants } from '../schema/instant.js';
export { rangeMissed } from '../schema/scalar-fault.js';
export type { Warn } from '../schema/shape.js';
export { translate } from '../translate.js';
