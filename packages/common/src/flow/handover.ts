import type { Acknowledgement, Completion } from '../generated.js';
import type { Issue } from '../issue/issue.js';
import type { Message, Role } from '../message/types.js';
import { isSameUuid } from '../schema/formats.js';
import { identifiedBy, type RulesWithSteps } from './conversation.js';
import { defineFlow, requireStatus } from './flow.js';
import type { HandoverFlow, HandoverState, HandoverStatus } from './handover-types.js';
import { contradiction, foreignId, isRepeat, isUuidText, outOfTurn, storedReplies } from './replies.js';
import { defineSteps } from './steps.js';
import type { FlowState } from './types.js';

interface State extends FlowState {
  sharedIncidentId: string;
  status: HandoverStatus;
  acknowledgement?: Acknowledgement;
  completion?: Completion;
}

/** A handover takes one reply of each kind, so a second one can only be a repeat. */
function answerAgain<T extends Acknowledgement | Completion>(
  state: State,
  earlier: T,
  reply: T,
): State | Issue {
  if (isRepeat(earlier, reply, 'sharedIncidentId')) return state;
  return earlier.status === reply.status ? outOfTurn(state.status) : contradiction(state.status);
}

function advance(state: State, reply: Acknowledgement | Completion): State | Issue {
  if (!isSameUuid(reply.sharedIncidentId, state.sharedIncidentId)) return foreignId('sharedIncidentId');
  if ('completedAt' in reply) {
    if (state.completion) return answerAgain(state, state.completion, reply);
    if (state.status !== 'accepted') return outOfTurn(state.status);
    return { ...state, status: reply.status === 'aborted' ? 'aborted' : 'completed', completion: reply };
  }
  if (state.acknowledgement) return answerAgain(state, state.acknowledgement, reply);
  return { ...state, status: reply.status, acknowledgement: reply };
}

export function defineHandover<
  Incident extends { sharedIncidentId: string },
  AppId extends string,
  AppVersion extends string,
>(messages: {
  incident: Message<Incident, never, AppId, AppVersion>;
  acknowledgement: Message<Acknowledgement>;
  completion: Message<Completion>;
}): HandoverFlow<Incident, AppId, AppVersion> {
  const { incident, acknowledgement, completion } = messages;
  const { flow, step } = defineFlow<Incident, State>({
    opening: incident,
    replies: [acknowledgement, completion],
    begin: ({ sharedIncidentId }) => ({ sharedIncidentId, status: 'pending' }),
    advance: (state, { message }) => advance(state, message as Acknowledgement | Completion),
    rewind: ({ sharedIncidentId, ...stored }) =>
      isUuidText(sharedIncidentId)
        ? [
            { sharedIncidentId, status: 'pending' },
            [
              ...storedReplies(acknowledgement.schemaId, stored.acknowledgement),
              ...storedReplies(completion.schemaId, stored.completion),
            ],
          ]
        : undefined,
  });

  function reply(
    from: HandoverStatus,
    kind: Message,
    status: (Acknowledgement | Completion)['status'],
  ): unknown {
    return (state: State, fields?: object) =>
      step(state, kind, fields, (checked) => {
        requireStatus(checked, from);
        return { sharedIncidentId: checked.sharedIncidentId, status };
      });
  }

  // The rules above work on one loose state type; the public types narrow it by status.
  return {
    ...flow,
    accept: reply('pending', acknowledgement, 'accepted'),
    reject: reply('pending', acknowledgement, 'rejected'),
    complete: reply('accepted', completion, 'completed_sucessfully'),
    abort: reply('accepted', completion, 'aborted'),
    responsible: (state: State): Role =>
      state.acknowledgement?.status === 'accepted' ? 'receiver' : 'sender',
  } as unknown as HandoverFlow<Incident, AppId, AppVersion>;
}

export function handoverRules<
  Incident extends { sharedIncidentId: string },
  AppId extends string,
  AppVersion extends string,
>(
  opening: Message<Incident>,
  flow: HandoverFlow<Incident, AppId, AppVersion>,
): RulesWithSteps<Incident, HandoverState<AppId, AppVersion>> {
  return {
    opening,
    flow,
    sentAtField: 'sentByDispatcherAt',
    handsOver: 'incident',
    ...identifiedBy('sharedIncidentId'),
    ...defineSteps<HandoverState<AppId, AppVersion>>(
      {
        accept: { take: flow.accept, schemaId: 'acknowledgement', from: ['pending'] },
        complete: { take: flow.complete, schemaId: 'completion', from: ['accepted'] },
        reject: { take: flow.reject, schemaId: 'acknowledgement', from: ['pending'] },
        abort: { take: flow.abort, schemaId: 'completion', from: ['accepted'] },
      },
      (state) => [state],
    ),
    isAnswered: ({ status }) => status !== 'pending',
    hasEnded: ({ status }) => status !== 'pending' && status !== 'accepted',
    tellsNothingNew({ acknowledgement, completion }, reply) {
      const { status } = reply as Acknowledgement | Completion;
      return status === acknowledgement?.status || status === completion?.status;
    },
  };
}
