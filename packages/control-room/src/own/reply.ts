import { type FlowState, type Message, ValidationError } from '@ucri2/common';
import { phrase, sortedJson } from '@ucri2/common/internal';
import { appNamed, type KnownApp } from '../apps.js';
import { stateColumns } from '../record/opening.js';
import {
  type AnyConversation,
  lockById,
  lockByReplyId,
  type Stored,
  updateState,
} from '../store/conversations.js';
import { laneOfConversation } from '../store/events.js';
import { sightingOf } from '../store/messages.js';
import type { Sql } from '../store/sql.js';
import { letterTo, post, refusal } from './letter.js';

/** What a step of a flow gives. Without `schemaId`, the shape of the message decides. */
export interface AnyStep {
  state: FlowState;
  message: object;
  schemaId?: string | undefined;
}

function staleStep(): ValidationError {
  return refusal(
    'invalid-state',
    phrase('step-stale', 'is a step that is stale, or of another conversation'),
  );
}

/** An incident that was handed back can have come again, and the peer applies a reply to the newest offer. */
async function isSuperseded(sql: Sql, { conversation, subject, isHandedBack }: Stored): Promise<boolean> {
  return (
    isHandedBack && (await lockByReplyId(sql, conversation, subject))?.conversation.id !== conversation.id
  );
}

export async function reply(
  sql: Sql,
  apps: KnownApp[],
  id: string | undefined,
  step: AnyStep,
): Promise<AnyConversation> {
  const stored = id === undefined ? undefined : await lockById(sql, id);
  if (!stored)
    throw refusal('foreign-id', phrase('conversation-unknown', 'names no conversation of this room'));
  const { conversation } = stored;
  const app = appNamed(apps, conversation);
  const rules = app?.conversation;
  if (!rules)
    throw new TypeError(`${conversation.appId} ${conversation.appVersion} is not among the room's apps`);
  if (conversation.role === 'sender') {
    throw refusal(
      'out-of-turn',
      phrase('reply-as-sender', 'is a reply, but this room has opened the conversation'),
    );
  }

  const { message, schemaId } = step;
  const result = rules.flow.apply(conversation.state, message, { schemaId });
  if (!result.ok) throw new ValidationError(result.issues);
  const state = sortedJson(result.value);
  if (state !== sortedJson(step.state) || (await isSuperseded(sql, stored))) throw staleStep();
  // The same step again, as after a double click.
  if (state === sortedJson(conversation.state)) return conversation;

  const isMeant = (kind: Message): boolean =>
    schemaId === undefined ? kind !== rules.opening && kind.is(message) : kind.schemaId === schemaId;
  const letter = letterTo(conversation.peer, Object.values(app.messages).find(isMeant) as Message, message);
  // An earlier offer of this incident has had this very reply, so the peer would take it for a repeat.
  if (await sightingOf(sql, letter)) throw staleStep();
  await updateState(sql, conversation.id, stateColumns(rules, result.value));
  await post(sql, letter, { conversationId: conversation.id, lane: laneOfConversation(conversation.id) });
  return { ...conversation, state: result.value };
}
