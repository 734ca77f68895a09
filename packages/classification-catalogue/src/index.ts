import type { LookupFlow, LookupState, LookupStatus } from '@ucri2/common';
import { defineLookup } from '@ucri2/common/internal';
import { app, type CatalogueResponse, type CatalogueResponseInput } from './generated.js';

export { translate } from '@ucri2/common/internal';
export * from './generated.js';

/** The stored state of a lookup. `Lookup<'pending'>` is a state with that status. */
export type Lookup<Status extends LookupStatus = LookupStatus> = LookupState<
  CatalogueResponse,
  'classification_catalogue',
  '1.0',
  Status
>;

/** The steps of a lookup, for both control rooms. */
export const Lookup: LookupFlow<
  CatalogueResponse,
  CatalogueResponseInput,
  'classification_catalogue',
  '1.0'
> = /* @__PURE__ */ defineLookup(app.messages);
