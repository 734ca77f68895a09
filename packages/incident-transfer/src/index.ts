import type {
  HandoverFlow,
  HandoverState,
  HandoverStatus,
  RulesWithSteps,
  WithConversation,
} from '@ucri2/common';
import { defineHandover, handoverRules, withConversation } from '@ucri2/common/internal/app';
import { Incident, app as plainApp } from './generated.js';

export * from './generated.js';

/** The stored state of a handover. `Handover<'pending'>` is a state with that status. */
export type Handover<Status extends HandoverStatus = HandoverStatus> = HandoverState<
  'incident_transfer',
  '1.0',
  Status
>;

/** The steps of a handover, for both control rooms. */
export const Handover: HandoverFlow<Incident, 'incident_transfer', '1.0'> = /* @__PURE__ */ defineHandover(
  plainApp.messages,
);

/** The app incident_transfer at wire version 1.0. */
export const app: WithConversation<
  typeof plainApp,
  RulesWithSteps<Incident, Handover>
> = /* @__PURE__ */ withConversation(plainApp, /* @__PURE__ */ handoverRules(Incident, Handover));
