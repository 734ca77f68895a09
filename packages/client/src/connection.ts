// For the other @ucri2 packages, which pin this one exactly. Nothing here is public API.
import { createApi } from './http/api.js';
import { createQueue, type Queue } from './listen/queue.js';
import { type ClientOptions, settingsOf } from './options.js';

export { pause } from './http/waiting.js';
export { importPrivateKey, readPublicKey } from './keys/keys.js';
export type { Batch, Delivery } from './listen/batch.js';
export type { Queue } from './listen/queue.js';
export { keyOf } from './listen/seen.js';
export { distrust } from './listen/trust.js';
export type { InternalListenOptions } from './listen/types.js';
export { dialectOf, signWithKey } from './signature.js';

/** A room's queue on its own, to look at messages without committing them. */
export function openQueue(options: ClientOptions): Queue {
  const settings = settingsOf(options);
  return createQueue(createApi(settings), settings);
}
