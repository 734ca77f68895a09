// The parts of a connection, for those who sign, poll or verify by themselves. Nothing here is public API.
export { pause } from './http/waiting.js';
export { generateTestKeys, importPrivateKey, readPublicKey } from './keys/keys.js';
export type { Batch, Delivery } from './listen/batch.js';
export { keyOf } from './listen/seen.js';
export { distrust } from './listen/trust.js';
export type { InternalListenOptions } from './listen/types.js';
export { type OpenQueue, openQueue } from './open-queue.js';
export type { Send } from './send.js';
export { dialectOf, signWithKey } from './signature.js';
