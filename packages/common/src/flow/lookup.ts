import type { Message } from '../message/types.js';
import { isSameUuid } from '../schema/formats.js';
import { identifiedBy, type RulesWithSteps } from './conversation.js';
import { defineFlow, requireStatus } from './flow.js';
import { contradiction, foreignId, isRepeat, isUuidText, storedReplies } from './replies.js';
import { defineSteps } from './steps.js';
import type { Flow, FlowState, FlowStep } from './types.js';

export type LookupStatus = 'pending' | 'answered';

/** A catalogue lookup that waits for its answer. */
export type PendingLookup<AppId extends string = string, AppVersion extends string = string> = FlowState<
  AppId,
  AppVersion
> & { requestId: string; status: 'pending'; response?: undefined };

/** A catalogue lookup with its answer. */
export type AnsweredLookup<
  Response,
  AppId extends string = string,
  AppVersion extends string = string,
> = FlowState<AppId, AppVersion> & { requestId: string; status: 'answered'; response: Response };

/** The stored state of a catalogue lookup, as a union that narrows on `status`. */
export type LookupState<
  Response,
  AppId extends string = string,
  AppVersion extends string = string,
  Status extends LookupStatus = LookupStatus,
> = {
  pending: PendingLookup<AppId, AppVersion>;
  answered: AnsweredLookup<Response, AppId, AppVersion>;
}[Status];

/** Asks for a partner's catalogue: pending to answered. */
export interface LookupFlow<Response, Input, AppId extends string, AppVersion extends string>
  extends Flow<
    { requestId: string },
    LookupState<Response, AppId, AppVersion>,
    LookupState<Response, AppId, AppVersion, 'pending'>
  > {
  /** Answers with the whole catalogue. Throws `ValidationError` if the request has its answer. */
  readonly respond: (
    state: LookupState<Response, AppId, AppVersion, 'pending'>,
    fields: Omit<Input, 'requestId'>,
  ) => FlowStep<LookupState<Response, AppId, AppVersion, 'answered'>, Response, 'response'>;
}

interface Identified {
  requestId: string;
}

interface State extends FlowState, Identified {
  status: LookupStatus;
  response?: Identified;
}

export function defineLookup<
  Response extends Identified,
  Input,
  AppId extends string,
  AppVersion extends string,
>({
  request,
  response,
}: {
  request: Message<Identified>;
  response: Message<Response, Input, AppId, AppVersion>;
}): LookupFlow<Response, Input, AppId, AppVersion> {
  const { flow, step } = defineFlow<Identified, State>({
    opening: request,
    replies: [response],
    begin: ({ requestId }) => ({ requestId, status: 'pending' }),
    advance(state, { message }) {
      const reply = message as Identified;
      if (!isSameUuid(reply.requestId, state.requestId)) return foreignId('requestId');
      if (!state.response) return { ...state, status: 'answered', response: reply };
      return isRepeat(state.response, reply, 'requestId') ? state : contradiction(state.status);
    },
    rewind: ({ requestId, ...stored }) =>
      isUuidText(requestId)
        ? [{ requestId, status: 'pending' }, storedReplies(response.schemaId, stored.response)]
        : undefined,
  });

  function respond(state: State, fields: object): FlowStep<State, Response> {
    return step(state, response, fields, (checked) => {
      requireStatus(checked, 'pending');
      return { requestId: checked.requestId };
    });
  }

  // The rules above work on one loose state type; the public types narrow it by status.
  return { ...flow, respond } as unknown as LookupFlow<Response, Input, AppId, AppVersion>;
}

export function lookupRules<Request extends Identified, State extends { status: LookupStatus }>(
  opening: Message<Request>,
  flow: Flow<Request, State> & { respond(state: never, fields: never): unknown },
): RulesWithSteps<Request, State> {
  const isAnswered = ({ status }: State): boolean => status === 'answered';
  return {
    opening,
    flow,
    ...identifiedBy('requestId'),
    ...defineSteps<State>(
      { respond: { take: flow.respond, schemaId: 'response', from: ['pending'] } },
      (state) => [state],
    ),
    isAnswered,
    hasEnded: isAnswered,
    tellsNothingNew: isAnswered,
  };
}
