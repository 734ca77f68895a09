// What the packages above the apps need for data from outside: JSON, ids, times, and the issues about them.
// They pin this package exactly. Nothing here is public API.
export {
  isPlaceholderDate,
  isPlaceholderId,
  isPlaceholderPosition,
  isPlaceholderTime,
} from '../advice/placeholder.js';
export { isUuidText } from '../flow/replies.js';
export { type Phrase, phrase, refuse, says } from '../issue/issue.js';
export { escapeKey, fromPointer } from '../issue/issue-list.js';
export { MAX_BYTES } from '../issue/limits.js';
export { valueOrThrow } from '../issue/validation-error.js';
export { decode, sniffEncoding } from '../json/decode.js';
export { entriesOf, isObject, type JsonObject, jsonFault, sortedJson } from '../json/json-value.js';
export { parse, parseMessage } from '../json/parse.js';
export type { AnyIssue, AnyMessage, AnyResult } from '../message/any-release.js';
export { defineReadableBlock, type ReadableBlock } from '../message/block.js';
export { newUuid } from '../message/uuid.js';
export { isDate, isDateTime, wholeSecondOf } from '../schema/formats.js';
export { compareInstants } from '../schema/instant.js';
export type { Outline } from '../schema/outline.js';
export { oneOf } from '../schema/scalar-fault.js';
export type { MarkedSchema } from '../schema/shape.js';
