import type { LookupFlow, LookupState, LookupStatus, RulesWithSteps, WithConversation } from '@ucri2/common';
import { defineLookup, lookupRules, withConversation } from '@ucri2/common/internal/app';
import {
  CatalogueRequest,
  type CatalogueResponse,
  type CatalogueResponseInput,
  app as plainApp,
} from './generated.js';

export { translate } from '@ucri2/common/internal/app';
export * from './generated.js';

/** The stored state of a lookup. `Lookup<'pending'>` is a state with that status. */
export type Lookup<Status extends LookupStatus = LookupStatus> = LookupState<
  CatalogueResponse,
  'resource_type_catalogue',
  '1.0',
  Status
>;

/** The steps of a lookup, for both control rooms. */
export const Lookup: LookupFlow<CatalogueResponse, CatalogueResponseInput, 'resource_type_catalogue', '1.0'> =
  /* @__PURE__ */ defineLookup(plainApp.messages);

/** The app resource_type_catalogue at wire version 1.0. */
export const app: WithConversation<
  typeof plainApp,
  RulesWithSteps<CatalogueRequest, Lookup>
> = /* @__PURE__ */ withConversation(
  plainApp,
  /* @__PURE__ */ lookupRules<CatalogueRequest, Lookup>(CatalogueRequest, Lookup),
);
