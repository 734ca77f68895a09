import type { Flow, FlowState, FlowStep } from '@ucri2/common';
import type { Acknowledgement, AcknowledgementInput } from './generated.js';

export type BookingStatus = 'pending' | 'accepted' | 'rejected';

type AnyBooking<AppVersion extends string> = FlowState<'patient_transport', AppVersion> & {
  sharedIncidentId: string;
  /** Every reply, oldest first by its own timestamp. */
  acknowledgements: Acknowledgement[];
  /** From the newest acceptance that carries a time which is no placeholder. A rejection removes it. */
  plannedPickupTime?: string;
  /** From the rejection. */
  alternativeProposal?: string;
};

/** A transport that waits for its answer. */
export type PendingBooking<AppVersion extends string> = AnyBooking<AppVersion> & { status: 'pending' };

/** A transport that the receiver has confirmed. */
export type AcceptedBooking<AppVersion extends string> = AnyBooking<AppVersion> & { status: 'accepted' };

/** A transport that the receiver has declined or cancelled. */
export type RejectedBooking<AppVersion extends string> = AnyBooking<AppVersion> & { status: 'rejected' };

/** The stored state of a booking, as a union that narrows on `status`. */
export type BookingState<AppVersion extends string, Status extends BookingStatus = BookingStatus> = {
  pending: PendingBooking<AppVersion>;
  accepted: AcceptedBooking<AppVersion>;
  rejected: RejectedBooking<AppVersion>;
}[Status];

/** The fields of the reply that you may pass to a step. The step sets the id and the status. */
export type BookingFields = Omit<AcknowledgementInput, 'sharedIncidentId' | 'status'>;

/** Books a transport. Each step throws `ValidationError` in a status that does not allow it. */
export interface BookingFlow<Incident, AppVersion extends string>
  extends Flow<Incident, BookingState<AppVersion>, BookingState<AppVersion, 'pending'>> {
  /** Confirms the transport, with or without a pickup time. */
  readonly accept: (
    state: BookingState<AppVersion, 'pending'>,
    fields?: BookingFields,
  ) => FlowStep<BookingState<AppVersion, 'accepted'>, Acknowledgement, 'acknowledgement'>;
  /** Sends or moves the pickup time. If you pass your own timestamp, it must be the newest to count. */
  readonly schedule: (
    state: BookingState<AppVersion, 'accepted'>,
    fields: BookingFields & { plannedPickupTime: string | Date },
  ) => FlowStep<BookingState<AppVersion, 'accepted'>, Acknowledgement, 'acknowledgement'>;
  /** Declines the transport or cancels an accepted one. This is final: a new request is a new booking. */
  readonly reject: (
    state: BookingState<AppVersion, 'pending' | 'accepted'>,
    fields?: BookingFields,
  ) => FlowStep<BookingState<AppVersion, 'rejected'>, Acknowledgement, 'acknowledgement'>;
}
