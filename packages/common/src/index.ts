export type { ConversationRules, RulesWithSteps, WithConversation } from './flow/conversation.js';
export type {
  AbortedHandover,
  AcceptedHandover,
  CompletedHandover,
  HandoverFlow,
  HandoverState,
  HandoverStatus,
  HandoverStep,
  PendingHandover,
  RejectedHandover,
} from './flow/handover-types.js';
export type { AnsweredLookup, LookupFlow, LookupState, LookupStatus, PendingLookup } from './flow/lookup.js';
export type { ConversationSteps, NextStep } from './flow/steps.js';
export type { ApplyOptions, Flow, FlowState, FlowStep, StartOptions, Step } from './flow/types.js';
export type {
  Acknowledgement,
  AcknowledgementInput,
  Completion,
  CompletionInput,
  NotificationInput,
} from './generated.js';
export {
  Address,
  Coordinate,
  HealthInsuranceInformation,
  InitialAssessment,
  Location,
  MissionObject,
  Notification,
  Patient,
  Person,
} from './generated.js';
export { personName, shouldDisplay } from './helpers.js';
export type { Issue, IssueCode, IssueDetail, IssueFact, Result } from './issue/issue.js';
export { ValidationError } from './issue/validation-error.js';
export type { StandardProps } from './message/standard-schema.js';
export type {
  App,
  AppMessage,
  Block,
  BuildOptions,
  IncidentMessage,
  Message,
  Payload,
  RegistryEntry,
  Role,
} from './message/types.js';
export type { Translation } from './translate.js';
