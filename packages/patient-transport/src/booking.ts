import { type FlowState, type Issue, type Message, type Step, ValidationError } from '@ucri2/common';
import {
  compareInstants,
  compareText,
  contradiction,
  defineFlow,
  foreignId,
  isRepeat,
  isRequired,
  isSameUuid,
  isUuidText,
  outOfTurn,
  requireStatus,
  sortedJson,
  storedReplies,
  wholeSecondOf,
} from '@ucri2/common/internal';
import type { BookingFields, BookingFlow, BookingStatus } from './booking-types.js';
import type { Acknowledgement } from './generated.js';

interface State extends FlowState {
  sharedIncidentId: string;
  status: BookingStatus;
  acknowledgements: Acknowledgement[];
  plannedPickupTime?: string;
  alternativeProposal?: string;
}

/** A total order, so that the order of arrival leaves no trace. On a tie the earlier pickup comes last, and wins. */
function byPrecedence(a: Acknowledgement, b: Acknowledgement): number {
  const [left, right] = [a.plannedPickupTime, b.plannedPickupTime];
  return (
    compareInstants(a.acknowledgedByDispatcherAt, b.acknowledgedByDispatcherAt) ||
    compareText(a.status, b.status) ||
    (left && right ? compareInstants(right, left) : +!!left - +!!right) ||
    compareText(sortedJson(a), sortedJson(b))
  );
}

function advance(state: State, reply: Acknowledgement): State | Issue {
  if (!isSameUuid(reply.sharedIncidentId, state.sharedIncidentId)) return foreignId('sharedIncidentId');
  if (state.acknowledgements.some((earlier) => isRepeat(earlier, reply, 'sharedIncidentId'))) return state;
  if (state.status === 'rejected')
    return (reply.status === 'accepted' ? contradiction : outOfTurn)(state.status);

  const { plannedPickupTime: _, ...kept } = state;
  const acknowledgements = [...state.acknowledgements, reply].sort(byPrecedence);
  const next = { ...kept, status: reply.status, acknowledgements };
  if (reply.status === 'rejected') {
    const { alternativeProposal } = reply;
    return alternativeProposal === undefined ? next : { ...next, alternativeProposal };
  }
  const plannedPickupTime = acknowledgements.findLast((each) => each.plannedPickupTime)?.plannedPickupTime;
  return plannedPickupTime === undefined ? next : { ...next, plannedPickupTime };
}

/** Now, unless that would not be after the newest reply: a coarse or slow clock must not undo a move. */
function nextTimestamp({ acknowledgements }: State): Date {
  const newest = acknowledgements.at(-1)?.acknowledgedByDispatcherAt;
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
