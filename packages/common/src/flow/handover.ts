import type { Acknowledgement, AcknowledgementInput, Completion, CompletionInput } from '../generated.js';
import type { Issue } from '../issue/issue.js';
import type { Message, Role } from '../message/types.js';
import { defineFlow, requireStatus } from './flow.js';
import {
  contradiction,
  foreignId,
  isRepeat,
  isSameUuid,
  isUuidText,
  outOfTurn,
  storedReplies,
} from './replies.js';
import type { Flow, FlowState, Step } from './types.js';

export type HandoverStatus = 'pending' | 'accepted' | 'rejected' | 'completed' | 'aborted';

/** The stored state of a handover, as a union that narrows on `status`. */
export type HandoverState<
  AppId extends string = string,
  AppVersion extends string = string,
  Status extends HandoverStatus = HandoverStatus,
> = Status extends HandoverStatus
  ? FlowState<AppId, AppVersion> & { sharedIncidentId: string; status: Status } & (Status extends 'pending'
        ? { acknowledgement?: undefined }
        : { acknowledgement: Acknowledgement }) &
      (Status extends 'completed' | 'aborted' ? { completion: Completion } : { completion?: undefined })
  : never;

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
) => Step<HandoverState<AppId, AppVersion, To>, Reply>;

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
