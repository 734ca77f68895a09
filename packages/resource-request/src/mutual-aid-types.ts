import type { Flow, FlowState, FlowStep } from '@ucri2/common';
import type {
  Acknowledgement,
  AcknowledgementInput,
  ResourceAcknowledgement,
  ResourceAcknowledgementInput,
  ResourceDeployed,
  ResourceDeployedInput,
  ResourceRequest,
} from './generated.js';

/** One requested resource, with its replies in the order of their arrival. */
export interface MutualAidRequest {
  resourceRequestId: string;
  /** The furthest that any reply has got: `deployed` means that at least one vehicle is on its way. */
  status: 'pending' | 'accepted' | 'rejected' | 'assigned' | 'deployed';
  acknowledgements: Acknowledgement[];
  assignments: ResourceAcknowledgement[];
  deployments: ResourceDeployed[];
}

/** The stored state of a resource request. Replies lack the incident's id: index it by each `resourceRequestId`. */
export interface MutualAidState extends FlowState<'resource_request', '1.0'> {
  sharedIncidentId: string;
  requests: MutualAidRequest[];
}

/** A reply's fields, but for those that the step sets. Extensions stay allowed. */
export type MutualAidFields<Input> = {
  [Key in keyof Input as Exclude<Key, 'resourceRequestId' | 'acknowledgementStatus'>]: Input[Key];
};

/**
 * Tracks each requested resource on its own. A type cannot know the status behind an id, so a step
 * that the status does not allow throws `ValidationError` and is no compile error.
 */
export interface MutualAidFlow extends Flow<ResourceRequest, MutualAidState> {
  /** Accepts one request provisionally. */
  readonly accept: (
    state: MutualAidState,
    resourceRequestId: string,
    fields?: MutualAidFields<AcknowledgementInput>,
  ) => FlowStep<MutualAidState, Acknowledgement, 'acknowledgement'>;
  /** Rejects one request for good, at any time before a vehicle has set off. */
  readonly reject: (
    state: MutualAidState,
    resourceRequestId: string,
    fields?: MutualAidFields<AcknowledgementInput>,
  ) => FlowStep<MutualAidState, Acknowledgement, 'acknowledgement'>;
  /** Names vehicles for one request. More can follow. */
  readonly assign: (
    state: MutualAidState,
    resourceRequestId: string,
    fields: MutualAidFields<ResourceAcknowledgementInput>,
  ) => FlowStep<MutualAidState, ResourceAcknowledgement, 'resource_acknowledgement'>;
  /** Reports that one vehicle has set off. */
  readonly deploy: (
    state: MutualAidState,
    resourceRequestId: string,
    fields: MutualAidFields<ResourceDeployedInput>,
  ) => FlowStep<MutualAidState, ResourceDeployed, 'resource_deployed'>;
}
