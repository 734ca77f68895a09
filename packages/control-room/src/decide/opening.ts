import type { ConversationRules, FlowState } from '@ucri2/common';
import { compareInstants, isPlaceholderId, sortedJson } from '@ucri2/common/internal';

/** The rules of any app's conversations, as the room handles them. */
export type Rules = ConversationRules<object, FlowState>;

/** An earlier conversation of the same rooms, direction, app and subject. */
export interface Earlier {
  conversation: { opening: object };
  ids: string[];
  isRunning: boolean;
}

export type OpeningDecision<Known extends Earlier> =
  | { kind: 'new'; ids: string[] }
  /** `also` has the older conversations about the same incident whose resources it names too. */
  | { kind: 'repeat' | 'change'; of: Known; also: Known[] };

function withoutTimestamp({ sentAtField }: Rules, opening: object): string {
  return sortedJson(sentAtField ? { ...opening, [sentAtField]: undefined } : opening);
}

/**
 * What an opening means that has not been seen in exactly this form. The sender and the receiver both decide
 * with this, so that they agree. `earlier` has the newest conversation first.
 */
export function decideOpening<Known extends Earlier>(
  rules: Rules,
  opening: object,
  earlier: Known[],
): OpeningDecision<Known> {
  const ids = rules.idsOf(opening);
  // A system that never sets the id gives the same one to different emergencies.
  if (isPlaceholderId(rules.subjectOf(opening))) return { kind: 'new', ids };

  const known = new Set(earlier.flatMap((each) => each.ids));
  const fresh = ids.filter((id) => !known.has(id));
  if (fresh.length > 0) return { kind: 'new', ids: fresh };

  const named = new Set(ids);
  const running = earlier.filter(
    (each) => each.isRunning && (ids.length === 0 || each.ids.some((id) => named.has(id))),
  );
  const content = withoutTimestamp(rules, opening);
  const same = running.find(({ conversation }) => withoutTimestamp(rules, conversation.opening) === content);
  if (same) return { kind: 'repeat', of: same, also: [] };
  const [newest, ...also] = running;
  return newest ? { kind: 'change', of: newest, also } : { kind: 'new', ids };
}

/** Whether one opening was sent before the other, by their own timestamps. */
export function isOlder({ sentAtField }: Rules, opening: object, other: object): boolean {
  if (!sentAtField) return false;
  const sentAt = (message: object): string => Reflect.get(message, sentAtField);
  return compareInstants(sentAt(opening), sentAt(other)) < 0;
}
