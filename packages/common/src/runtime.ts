// Everything that generated code may call.
export { adviseOnBirth } from './advice/birth.js';
export { adviseOnCompanyNumber, adviseOnInsurance, adviseOnInsuranceNumber } from './advice/insurance.js';
export { adviseOnHouseNumber, adviseOnLocation, adviseOnStreet } from './advice/place.js';
export { isObject, type JsonObject, jsonFault } from './json/json-value.js';
export { defineApp } from './message/app.js';
export { defineBlock, defineReadableBlock, type ReadableBlock } from './message/block.js';
export { defineMessage } from './message/message.js';
export type { App, Block, Message } from './message/types.js';
export { codePoints, isDate, isDateTime, isUuid } from './schema/formats.js';
export type { Shape } from './schema/shape.js';
