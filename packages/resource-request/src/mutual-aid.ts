import type { FlowState, FlowStep, Issue, Message } from '@ucri2/common';
import {
  contradiction,
  defineFlow,
  foreignId,
  isRepeat,
  isUuidText,
  outOfTurn,
  type Reply,
  storedReplies,
} from '@ucri2/common/internal/app';
import { Acknowledgement, ResourceAcknowledgement, ResourceDeployed, ResourceRequest } from './generated.js';
import type { MutualAidFlow, MutualAidRequest, MutualAidState } from './mutual-aid-types.js';

type Status = MutualAidRequest['status'];
type AnyReply = Acknowledgement | ResourceAcknowledgement | ResourceDeployed;

// Where a request keeps each kind of reply. In this order they can be played again, a rejection last.
const LISTS = {
  resource_deployed: 'deployments',
  resource_acknowledgement: 'assignments',
  acknowledgement: 'acknowledgements',
} as const;

// A reply may skip a stage or come late. A vehicle that is on its way is never refused over that.
const PROGRESS: Status[] = ['pending', 'accepted', 'assigned', 'rejected', 'deployed'];

function statusTold({ schemaId, message }: Reply): Status {
  if (schemaId === 'acknowledgement') return (message as Acknowledgement).acknowledgementStatus;
  return schemaId === 'resource_deployed' ? 'deployed' : 'assigned';
}

function advance(state: MutualAidState, reply: Reply): MutualAidState | Issue {
  const message = reply.message as AnyReply;
  const request = state.requests.find(
    ({ resourceRequestId }) => resourceRequestId === message.resourceRequestId,
  );
  if (!request) return foreignId('resourceRequestId');
  const list = LISTS[reply.schemaId as keyof typeof LISTS];
  const earlier: AnyReply[] = request[list];
  if (earlier.some((each) => isRepeat(each, message, 'resourceRequestId'))) return state;

  const told = statusTold(reply);
  const { status } = request;
  if (status === 'rejected') return told === 'rejected' ? outOfTurn(status) : contradiction(status);
  if (status === 'deployed' && told === 'rejected') return contradiction(status);
  const furthest = PROGRESS.indexOf(told) > PROGRESS.indexOf(status) ? told : status;
  const next = { ...request, status: furthest, [list]: [...earlier, message] };
  return { ...state, requests: state.requests.map((each) => (each === request ? next : each)) };
}

function begin(sharedIncidentId: string, ids: string[]): Omit<MutualAidState, keyof FlowState> {
  // Replies cannot tell two entries with one id apart, so those share one request.
  const requests = [...new Set(ids)].map(
    (resourceRequestId): MutualAidRequest => ({
      resourceRequestId,
      status: 'pending',
      acknowledgements: [],
      assignments: [],
      deployments: [],
    }),
  );
  return { sharedIncidentId, requests };
}

export function defineMutualAid(): MutualAidFlow {
  const { flow, step } = defineFlow<ResourceRequest, MutualAidState>({
    opening: ResourceRequest,
    replies: [Acknowledgement, ResourceAcknowledgement, ResourceDeployed],
    begin: ({ sharedIncidentId, requestedResources }) =>
      begin(sharedIncidentId, requestedResources?.map(({ resourceRequestId }) => resourceRequestId) ?? []),
    advance,
    rewind({ sharedIncidentId, requests }) {
      if (!isUuidText(sharedIncidentId) || !Array.isArray(requests)) return undefined;
      const ids: unknown[] = requests.map((request) => request?.resourceRequestId);
      if (!ids.every((id) => typeof id === 'string')) return undefined;
      const replies = requests.flatMap((request) =>
        Object.entries(LISTS).flatMap(([schemaId, list]) => storedReplies(schemaId, request[list])),
      );
      return [begin(sharedIncidentId, ids), replies];
    },
  });

  function reply<T, SchemaId extends string>(
    kind: Message<T, never, string, string, SchemaId>,
    decision?: Pick<Acknowledgement, 'acknowledgementStatus'>,
  ): (
    state: MutualAidState,
    resourceRequestId: string,
    fields?: object,
  ) => FlowStep<MutualAidState, T, SchemaId> {
    return (state, resourceRequestId, fields) =>
      step(state, kind, fields, () => ({ resourceRequestId, ...decision }));
  }

  return {
    ...flow,
    accept: reply(Acknowledgement, { acknowledgementStatus: 'accepted' }),
    reject: reply(Acknowledgement, { acknowledgementStatus: 'rejected' }),
    assign: reply(ResourceAcknowledgement),
    deploy: reply(ResourceDeployed),
  };
}
