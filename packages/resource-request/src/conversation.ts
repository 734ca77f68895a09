import type { ConversationRules } from '@ucri2/common';
import { type Acknowledgement, ResourceRequest } from './generated.js';
import type { MutualAidFlow, MutualAidState } from './mutual-aid-types.js';

export function mutualAidRules(flow: MutualAidFlow): ConversationRules<ResourceRequest, MutualAidState> {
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
    isAnswered: ({ requests }) => requests.every(({ status }) => status !== 'pending'),
    hasEnded: ({ requests }) => requests.every(({ status }) => status === 'rejected'),
    tellsNothingNew({ requests }, reply, schemaId) {
      const { resourceRequestId, acknowledgementStatus } = reply as Acknowledgement;
      const request = requests.find((each) => each.resourceRequestId === resourceRequestId);
      return schemaId === 'acknowledgement' && acknowledgementStatus === request?.status;
    },
  };
}
