import { type FlowState, type Issue, type Message, type Step, ValidationError } from '@ucri2/common';
import {
  compareInstants,
  contradiction,
  defineFlow,
  foreignId,
  isRepeat,
  isRequired,
  isSameUuid,
  isUuidText,
  outOfTurn,
  requireStatus,
  storedReplies,
  wholeSecondOf,
} from '@ucri2/common/internal/app';
import type { BookingFields, BookingFlow, BookingStatus } from './booking-types.js';
import type { Acknowledgement } from './generated.js';
import { byPrecedence, isDated, lastPickupTime, pickupTimeOf, warningsOnPickupTime } from './pickup-time.js';

interface State extends FlowState {
  sharedIncidentId: string;
  status: BookingStatus;
  acknowledgements: Acknowledgement[];
  plannedPickupTime?: string;
  alternativeProposal?: string;
}

function advance(state: State, reply: Acknowledgement): State | Issue {
  if (!isSameUuid(reply.sharedIncidentId, state.sharedIncidentId)) return foreignId('sharedIncidentId');
  if (state.acknowledgements.some((earlier) => isRepeat(earlier, reply, 'sharedIncidentId'))) return state;
  if (state.status === 'rejected')
    return (reply.status === 'accepted' ? contradiction : outOfTurn)(state.status);

  const acknowledgements = [...state.acknowledgements, reply].sort(byPrecedence);
  const { status, alternativeProposal } = reply;
  const proposal = status === 'rejected' && alternativeProposal !== undefined && { alternativeProposal };
  return withPickupTime({ ...state, status, acknowledgements, ...proposal }, pickupTimeOf(acknowledgements));
}

function withPickupTime({ plannedPickupTime: _, ...state }: State, time: string | undefined): State {
  return time && state.status === 'accepted' ? { ...state, plannedPickupTime: time } : state;
}

/** Now, unless that would not be after the newest reply: a coarse or slow clock must not undo a move. */
function nextTimestamp({ acknowledgements }: State): Date {
  const newest = acknowledgements.findLast(isDated)?.acknowledgedByDispatcherAt;
  const now = new Date();
  if (!newest || compareInstants(now.toISOString(), newest) > 0) return now;
  return new Date(Date.parse(newest.toUpperCase()) + 1 || wholeSecondOf(newest) + 1000);
}

export function defineBooking<Incident extends { sharedIncidentId: string }, AppVersion extends string>({
  incident,
  acknowledgement,
}: {
  incident: Message<Incident, never, 'patient_transport', AppVersion>;
  acknowledgement: Message<Acknowledgement>;
}): BookingFlow<Incident, AppVersion> {
  const begin = (sharedIncidentId: string): Omit<State, keyof FlowState> => ({
    sharedIncidentId,
    status: 'pending',
    acknowledgements: [],
  });
  const isRejection = ({ message }: { message: unknown }): number =>
    +((message as Partial<Acknowledgement> | null)?.status === 'rejected');

  const { flow, step } = defineFlow<Incident, State>({
    opening: incident,
    replies: [acknowledgement],
    begin: ({ sharedIncidentId }) => begin(sharedIncidentId),
    advance: (state, { message }) => advance(state, message as Acknowledgement),
    warningsOn: ({ message }, next) =>
      warningsOnPickupTime(message as Acknowledgement, next.plannedPickupTime),
    // Release 1.0.0 took a placeholder for a time.
    formerly: (state) => withPickupTime(state, lastPickupTime(state.acknowledgements)),
    rewind({ sharedIncidentId, acknowledgements }) {
      if (!isUuidText(sharedIncidentId)) return undefined;
      // Whatever its timestamp, a rejection was the last reply to arrive.
      const replies = storedReplies(acknowledgement.schemaId, acknowledgements);
      return [begin(sharedIncidentId), replies.sort((a, b) => isRejection(a) - isRejection(b))];
    },
  });

  function reply(
    state: State,
    fields: BookingFields | undefined,
    status: Acknowledgement['status'],
    from: BookingStatus[],
  ): Step<State, Acknowledgement> {
    return step(state, acknowledgement, fields, (checked) => {
      requireStatus(checked, ...from);
      const own = { sharedIncidentId: checked.sharedIncidentId, status };
      if (fields?.acknowledgedByDispatcherAt !== undefined) return own;
      return { ...own, acknowledgedByDispatcherAt: nextTimestamp(checked) };
    });
  }

  function schedule(state: State, fields: BookingFields | undefined): Step<State, Acknowledgement> {
    if (fields?.plannedPickupTime === undefined) {
      throw new ValidationError([{ code: 'missing-field', path: '/plannedPickupTime', ...isRequired() }]);
    }
    return reply(state, fields, 'accepted', ['accepted']);
  }

  // The rules above work on one loose state type; the public types narrow it by status.
  return {
    ...flow,
    accept: (state: State, fields?: BookingFields) => reply(state, fields, 'accepted', ['pending']),
    schedule,
    reject: (state: State, fields?: BookingFields) =>
      reply(state, fields, 'rejected', ['pending', 'accepted']),
  } as unknown as BookingFlow<Incident, AppVersion>;
}
