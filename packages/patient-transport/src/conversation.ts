import type { Message, RulesWithSteps } from '@ucri2/common';
import { compareInstants, defineSteps, identifiedBy } from '@ucri2/common/internal/app';
import type { BookingFlow, BookingState } from './booking-types.js';
import type { Acknowledgement } from './generated.js';
import { isDated } from './pickup-time.js';

export function bookingRules<
  Incident extends { sharedIncidentId: string; arrivalTime: string },
  AppVersion extends string,
>(
  opening: Message<Incident>,
  flow: BookingFlow<Incident, AppVersion>,
): RulesWithSteps<Incident, BookingState<AppVersion>> {
  return {
    opening,
    flow,
    sentAtField: 'sentByDispatcherAt',
    handsOver: 'transport',
    ...identifiedBy('sharedIncidentId'),
    ...defineSteps<BookingState<AppVersion>>(
      {
        accept: { take: flow.accept, schemaId: 'acknowledgement', from: ['pending'] },
        schedule: { take: flow.schedule, schemaId: 'acknowledgement', from: ['accepted'] },
        reject: { take: flow.reject, schemaId: 'acknowledgement', from: ['pending', 'accepted'] },
      },
      (state) => [state],
    ),
    isAnswered: ({ status }) => status !== 'pending',
    hasEnded: ({ status }) => status === 'rejected',
    tellsNothingNew({ acknowledgements }, reply) {
      const late = reply as Acknowledgement;
      const rejection = acknowledgements.find((each) => each.status === 'rejected');
      if (!rejection) return false;
      if (late.status === 'rejected') return true;
      // An acceptance from before the rejection has only been overtaken on its way.
      return (
        isDated(late) &&
        isDated(rejection) &&
        compareInstants(late.acknowledgedByDispatcherAt, rejection.acknowledgedByDispatcherAt) < 0
      );
    },
    neededUntil: ({ arrivalTime }) => arrivalTime,
  };
}
