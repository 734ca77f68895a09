import type { RulesWithSteps, WithConversation } from '@ucri2/common';
import { withConversation } from '@ucri2/common/internal/app';
import { defineBooking } from './booking.js';
import type { BookingFlow, BookingState, BookingStatus } from './booking-types.js';
import { bookingRules } from './conversation.js';
import { Incident, app as plainApp } from './generated.js';

export type {
  AcceptedBooking,
  BookingFields,
  BookingFlow,
  BookingState,
  BookingStatus,
  PendingBooking,
  RejectedBooking,
} from './booking-types.js';
export * from './generated.js';

/** The stored state of a booking. `Booking<'pending'>` is a state with that status. */
export type Booking<Status extends BookingStatus = BookingStatus> = BookingState<'1.0', Status>;

/** The steps of a booking, for both control rooms. */
export const Booking: BookingFlow<Incident, '1.0'> = /* @__PURE__ */ defineBooking(plainApp.messages);

/** The app patient_transport at wire version 1.0. */
export const app: WithConversation<
  typeof plainApp,
  RulesWithSteps<Incident, Booking>
> = /* @__PURE__ */ withConversation(plainApp, /* @__PURE__ */ bookingRules(Incident, Booking));
