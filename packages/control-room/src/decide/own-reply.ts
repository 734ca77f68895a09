import { type FlowState, type Message, ValidationError } from '@ucri2/common';
import { phrase, sortedJson } from '@ucri2/common/internal';
import { appNamed, type KnownApp, packageOf, type Rules } from '../apps.js';
import { moveToState } from './conversation.js';
import type { Ledger } from './ledger.js';
import { letterTo, refusal } from './letter.js';
import type { Letter, Tracked } from './model.js';
import { isSuperseded } from './running.js';

/** What a step of a flow gives. Without `schemaId`, the shape of the message decides. */
export interface AnyStep {
  state: FlowState;
  message: object;
  schemaId?: string | undefined;
}

/** A step by its name, as `answer` takes it. */
export interface Answer {
  step: string;
  fields: object | undefined;
  from: string | undefined;
}

type AppWithFlow = KnownApp & { conversation: Rules };

export function staleStep(): ValidationError {
  return refusal(
    'invalid-state',
    phrase('step-stale', 'is a step that is stale, or of another conversation'),
  );
}

/** The app in which this room can reply to a conversation. */
export function appToReplyIn(apps: KnownApp[], tracked: Tracked): AppWithFlow {
  const app = appNamed(apps, tracked);
  if (!app?.conversation)
    throw new TypeError(`${tracked.appId} ${tracked.appVersion} is not among the room's apps`);
  if (tracked.role === 'sender')
    throw refusal(
      'out-of-turn',
      phrase('reply-as-sender', 'is a reply, but this room has opened the conversation'),
    );
  return app as AppWithFlow;
}

export function stepFor(
  { id, conversation: rules }: AppWithFlow,
  { state }: Tracked,
  answer: Answer,
): AnyStep {
  const { step, fields, from } = answer;
  if (!rules.nextSteps || !rules.take || !rules.statusOf || !rules.cancels)
    throw new TypeError(
      `The app ${id} has no steps as data. Upgrade ${packageOf(id)} to 1.2.0 or later, or use reply.`,
    );
  const status = rules.statusOf(state, fields);
  if (from !== undefined && status !== undefined && from !== status) throw staleStep();
  const taken = rules.take(state, step, fields);

  // A flow also takes late and repeated replies, since a peer may send them. A dispatcher has no reason to.
  const resource = (fields as { resourceRequestId?: string } | undefined)?.resourceRequestId;
  const isNext = rules
    .nextSteps(state)
    .some((next) => next.step === step && (next.resourceRequestId ?? resource) === resource);
  if (!isNext)
    throw refusal('out-of-turn', phrase('step-not-next', 'is not one of the steps that can be taken now'));
  if (from === undefined && rules.cancels(state, step, fields))
    throw refusal(
      'out-of-turn',
      phrase('step-cancels', 'would reject what has been accepted; pass from if you mean that'),
    );
  return taken;
}

/** Takes a step, and gives its reply. It gives nothing for the same step again, as after a double click. */
export function reply(
  ledger: Ledger,
  app: AppWithFlow,
  tracked: Tracked,
  step: AnyStep,
  confirmWithin: number,
): Letter | undefined {
  const { message, schemaId } = step;
  const rules = app.conversation;
  const result = rules.flow.apply(tracked.state, message, { schemaId });
  if (!result.ok) throw new ValidationError(result.issues);
  const state = sortedJson(result.value);
  if (state !== sortedJson(step.state)) throw staleStep();
  if (state === sortedJson(tracked.state)) return undefined;
  if (isSuperseded(ledger, tracked, [rules.idOfReply(message)])) throw staleStep();

  const isMeant = (kind: Message): boolean =>
    schemaId === undefined ? kind !== rules.opening && kind.is(message) : kind.schemaId === schemaId;
  const letter = letterTo(tracked.peer, Object.values(app.messages).find(isMeant) as Message, message);
  moveToState(ledger, rules, tracked, result.value);
  const confirmBy = ledger.now + confirmWithin * 1000;
  ledger.addMessage(letter, { conversationId: tracked.id, lane: tracked.lane, confirmBy });
  return letter;
}
