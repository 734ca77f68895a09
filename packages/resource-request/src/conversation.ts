import type { RulesWithSteps } from '@ucri2/common';
import { defineSteps } from '@ucri2/common/internal/app';
import { type Acknowledgement, ResourceRequest } from './generated.js';
import type { MutualAidFlow, MutualAidState } from './mutual-aid-types.js';

const BEFORE_DEPLOYMENT = ['pending', 'accepted', 'assigned'];
// One request may get several vehicles.
const NOT_REJECTED = ['pending', 'accepted', 'assigned', 'deployed'];

/** Gives a step its resource from the fields. The step itself refuses a missing or unknown one. */
function byFields(
  step: (state: MutualAidState, resourceRequestId: string, fields: never) => unknown,
): (state: MutualAidState, fields?: { resourceRequestId?: string }) => unknown {
  return (state, fields) => step(state, fields?.resourceRequestId as string, fields as never);
}

export function mutualAidRules(flow: MutualAidFlow): RulesWithSteps<ResourceRequest, MutualAidState> {
  return {
    opening: ResourceRequest,
    flow,
    sentAtField: 'sentByDispatcherAt',
    subjectOf: ({ sharedIncidentId }) => sharedIncidentId.toLowerCase(),
    idsOf: ({ requestedResources }) => [
      ...new Set(requestedResources?.map((each) => each.resourceRequestId)),
    ],
    idOfReply: (reply) => (reply as Acknowledgement).resourceRequestId,
    restrict({ requestedResources, ...incident }, ids) {
      const [first, ...others] =
        requestedResources?.filter((each) => ids.includes(each.resourceRequestId)) ?? [];
      return first ? { ...incident, requestedResources: [first, ...others] } : incident;
    },
    ...defineSteps<MutualAidState>(
      {
        accept: { take: byFields(flow.accept), schemaId: 'acknowledgement', from: ['pending'] },
        assign: { take: byFields(flow.assign), schemaId: 'resource_acknowledgement', from: NOT_REJECTED },
        deploy: { take: byFields(flow.deploy), schemaId: 'resource_deployed', from: NOT_REJECTED },
        reject: { take: byFields(flow.reject), schemaId: 'acknowledgement', from: BEFORE_DEPLOYMENT },
      },
      ({ requests }) => requests,
    ),
    isAnswered: ({ requests }) => requests.every(({ status }) => status !== 'pending'),
    hasEnded: ({ requests }) => requests.every(({ status }) => status === 'rejected'),
    tellsNothingNew({ requests }, reply, schemaId) {
      const { resourceRequestId, acknowledgementStatus } = reply as Acknowledgement;
      const request = requests.find((each) => each.resourceRequestId === resourceRequestId);
      return schemaId === 'acknowledgement' && acknowledgementStatus === request?.status;
    },
  };
}
