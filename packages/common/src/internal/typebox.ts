// What the TypeBox definitions of the other @ucri2 packages are written with. Nothing here is public API.
export * from '../definitions/catalogue.js';
export * from '../definitions/fields.js';
export * from '../definitions/incident.js';
export * from '../definitions/objects.js';
export { dateOfBirth, NAMED, Phone } from '../definitions/people.js';
export { DECISION } from '../definitions/replies.js';
