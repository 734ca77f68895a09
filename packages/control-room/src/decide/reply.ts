import type { FlowState, Issue } from '@ucri2/common';
import type { Rules } from '../apps.js';

export type ReplyDecision =
  | { kind: 'apply'; state: FlowState; warnings: Issue[] }
  /** It has overtaken the answer that it follows, and must wait for that. */
  | { kind: 'early' }
  /** It tells nothing new, so it only goes into the history. */
  | { kind: 'record' }
  | { kind: 'refuse'; issues: Issue[] };

/** What a peer's reply means for the conversation that it names. */
export function decideReply(
  rules: Rules,
  state: FlowState,
  { schemaId, message }: { schemaId: string; message: object },
): ReplyDecision {
  const result = rules.flow.apply(state, message, { schemaId });
  if (result.ok) {
    const isRepeat = result.warnings.some(({ code }) => code === 'duplicate');
    return isRepeat ? { kind: 'record' } : { kind: 'apply', state: result.value, warnings: result.warnings };
  }
  if (rules.tellsNothingNew(state, message, schemaId)) return { kind: 'record' };
  const isEarly = !rules.isAnswered(state) && result.issues.every(({ code }) => code === 'out-of-turn');
  return isEarly ? { kind: 'early' } : { kind: 'refuse', issues: result.issues };
}
