import type { RulesWithSteps, WithConversation } from '@ucri2/common';
import { withConversation } from '@ucri2/common/internal/app';
import { mutualAidRules } from './conversation.js';
import { app as plainApp, type ResourceRequest } from './generated.js';
import { defineMutualAid } from './mutual-aid.js';
import type { MutualAidFlow, MutualAidState } from './mutual-aid-types.js';

export * from './generated.js';
export type { MutualAidFields, MutualAidFlow, MutualAidRequest, MutualAidState } from './mutual-aid-types.js';

/** The stored state of a resource request. */
export type MutualAid = MutualAidState;

/** The steps of a resource request, for both control rooms. */
export const MutualAid: MutualAidFlow = /* @__PURE__ */ defineMutualAid();

/** The app resource_request at wire version 1.0. */
export const app: WithConversation<
  typeof plainApp,
  RulesWithSteps<ResourceRequest, MutualAid>
> = /* @__PURE__ */ withConversation(plainApp, /* @__PURE__ */ mutualAidRules(MutualAid));
