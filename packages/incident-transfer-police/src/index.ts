import type { HandoverFlow, HandoverState, HandoverStatus } from '@ucri2/common';
import { defineHandover } from '@ucri2/common/internal';
import { app, type Incident } from './generated.js';

export * from './generated.js';

/** The stored state of a handover. `Handover<'pending'>` is a state with that status. */
export type Handover<Status extends HandoverStatus = HandoverStatus> = HandoverState<
  'incident_transfer_police',
  '1.0',
  Status
>;

/** The steps of a handover, for both control rooms. */
export const Handover: HandoverFlow<Incident, 'incident_transfer_police', '1.0'> =
  /* @__PURE__ */ defineHandover(app.messages);
