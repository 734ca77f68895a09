import { defineMutualAid } from './mutual-aid.js';
import type { MutualAidFlow, MutualAidState } from './mutual-aid-types.js';

export * from './generated.js';
export type { MutualAidFields, MutualAidFlow, MutualAidRequest, MutualAidState } from './mutual-aid-types.js';

/** The stored state of a resource request. */
export type MutualAid = MutualAidState;

/** The steps of a resource request, for both control rooms. */
export const MutualAid: MutualAidFlow = /* @__PURE__ */ defineMutualAid();
