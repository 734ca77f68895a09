import type { Acknowledgement, AcknowledgementInput, Completion, CompletionInput } from '../generated.js';
import type { Role } from '../message/types.js';
import type { Flow, FlowState, FlowStep } from './types.js';

export type HandoverStatus = 'pending' | 'accepted' | 'rejected' | 'completed' | 'aborted';

/** A handover that waits for its answer. */
export type PendingHandover<AppId extends string = string, AppVersion extends string = string> = FlowState<
  AppId,
  AppVersion
> & {
  sharedIncidentId: string;
  status: 'pending';
  acknowledgement?: undefined;
  completion?: undefined;
};

/** A handover whose receiver has taken the incident over. */
export type AcceptedHandover<AppId extends string = string, AppVersion extends string = string> = FlowState<
  AppId,
  AppVersion
> & {
  sharedIncidentId: string;
  status: 'accepted';
  acknowledgement: Acknowledgement;
  completion?: undefined;
};

/** A handover that the receiver has declined. */
export type RejectedHandover<AppId extends string = string, AppVersion extends string = string> = FlowState<
  AppId,
  AppVersion
> & {
  sharedIncidentId: string;
  status: 'rejected';
  acknowledgement: Acknowledgement;
  completion?: undefined;
};

/** A handover whose incident has been dealt with. */
export type CompletedHandover<AppId extends string = string, AppVersion extends string = string> = FlowState<
  AppId,
  AppVersion
> & {
  sharedIncidentId: string;
  status: 'completed';
  acknowledgement: Acknowledgement;
  completion: Completion;
};

/** A handover whose incident the receiver has broken off. */
export type AbortedHandover<AppId extends string = string, AppVersion extends string = string> = FlowState<
  AppId,
  AppVersion
> & {
  sharedIncidentId: string;
  status: 'aborted';
  acknowledgement: Acknowledgement;
  completion: Completion;
};

/** The stored state of a handover, as a union that narrows on `status`. */
export type HandoverState<
  AppId extends string = string,
  AppVersion extends string = string,
  Status extends HandoverStatus = HandoverStatus,
> = {
  pending: PendingHandover<AppId, AppVersion>;
  accepted: AcceptedHandover<AppId, AppVersion>;
  rejected: RejectedHandover<AppId, AppVersion>;
  completed: CompletedHandover<AppId, AppVersion>;
  aborted: AbortedHandover<AppId, AppVersion>;
}[Status];

/** A step of a handover from one status to the next. It throws `ValidationError` in any other status. */
export type HandoverStep<
  AppId extends string,
  AppVersion extends string,
  From extends HandoverStatus,
  To extends HandoverStatus,
  Reply,
  Input,
> = (
  state: HandoverState<AppId, AppVersion, From>,
  fields?: Omit<Input, 'sharedIncidentId' | 'status'>,
) => FlowStep<
  HandoverState<AppId, AppVersion, To>,
  Reply,
  From extends 'pending' ? 'acknowledgement' : 'completion'
>;

/** Hands an incident over: pending to accepted or rejected, and accepted to completed or aborted. */
export interface HandoverFlow<Incident, AppId extends string, AppVersion extends string>
  extends Flow<Incident, HandoverState<AppId, AppVersion>, HandoverState<AppId, AppVersion, 'pending'>> {
  /** The receiver takes the incident over. */
  readonly accept: HandoverStep<
    AppId,
    AppVersion,
    'pending',
    'accepted',
    Acknowledgement,
    AcknowledgementInput
  >;
  /** The receiver declines, and the incident stays with the sender. */
  readonly reject: HandoverStep<
    AppId,
    AppVersion,
    'pending',
    'rejected',
    Acknowledgement,
    AcknowledgementInput
  >;
  /** The receiver reports that the incident has been dealt with. */
  readonly complete: HandoverStep<AppId, AppVersion, 'accepted', 'completed', Completion, CompletionInput>;
  /** The receiver reports that it has broken the incident off. */
  readonly abort: HandoverStep<AppId, AppVersion, 'accepted', 'aborted', Completion, CompletionInput>;
  /** Who must act on the incident: the receiver from its acceptance on, even after an abort. */
  readonly responsible: (state: HandoverState<AppId, AppVersion>) => Role;
}
