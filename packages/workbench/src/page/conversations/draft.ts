import { type NextStep, ValidationError } from '@ucri2/common';
import type { ConversationView } from '../../protocol.js';
import { rulesOf } from '../../rules.js';
import { freshExample } from './examples.js';

/** A step's reply to start from. What the step cannot do without comes from the app's example. */
export function draftOf(
  conversation: ConversationView,
  { step, schemaId, resourceRequestId }: NextStep,
): unknown {
  const take = (fields?: object): unknown =>
    rulesOf(conversation)?.take(conversation.state, step, { ...fields, resourceRequestId }).message;
  try {
    return take();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const missing = error.issues.map(({ path }) => path.slice(1));
    const example = Object.entries(freshExample({ ...conversation, schemaId }));
    return take(Object.fromEntries(example.filter(([name]) => missing.includes(name))));
  }
}
