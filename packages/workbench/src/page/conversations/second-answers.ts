import type { ConversationView, Moment } from '../../protocol.js';
import { rulesOf } from '../../rules.js';

/** The replies in a timeline that have changed nothing, since an earlier one had said the same. */
export function secondAnswers(conversation: ConversationView, moments: Moment[]): Moment[] {
  const rules = rulesOf(conversation);
  if (!rules) return [];
  const queue = moments.filter(
    ({ appId, schemaId }) => appId === conversation.appId && schemaId !== rules.opening.schemaId,
  );
  const [second, early]: [Moment[], Moment[]] = [[], []];
  let state = rules.flow.start(conversation.opening);
  for (let reply = queue.shift(); reply; reply = queue.shift()) {
    const { message, schemaId } = reply;
    const result = rules.flow.apply(state, message, { schemaId });
    if (result.ok && !result.warnings.some(({ code }) => code === 'duplicate')) {
      state = result.value;
      // As in the room, a reply that has overtaken this one gets its turn now.
      queue.unshift(...early.splice(0));
    } else if (result.ok || rules.tellsNothingNew(state, message, schemaId)) second.push(reply);
    else early.push(reply);
  }
  return second;
}
