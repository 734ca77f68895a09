// Everything that generated code may call.

export { adviseOnCompanyNumber, adviseOnInsurance, adviseOnInsuranceNumber } from './advice/insurance.js';
export { adviseOnAddress, adviseOnLocation, adviseOnStreet } from './advice/place.js';
export { adviseOnCoordinate, adviseOnId } from './advice/placeholder.js';
export { adviseOnBirth, adviseOnComingTime, adviseOnPastTime } from './advice/time.js';
export { isObject, type JsonObject, jsonFault } from './json/json-value.js';
export { defineApp } from './message/app.js';
export { defineBlock, defineReadableBlock, type ReadableBlock } from './message/block.js';
export { defineIncidentMessage } from './message/incident.js';
export { defineMessage } from './message/message.js';
export type { App, Block, Message } from './message/types.js';
export { respellPostalCode } from './read/respell-postal-code.js';
export { codePoints, isDate, isDateTime, isUuid } from './schema/formats.js';
export type { MarkedSchema } from './schema/shape.js';
