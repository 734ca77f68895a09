export { DatabaseError, EventError } from './errors.js';
