import type { Issue } from '@ucri2/common';
import type { AnyConversation } from '../store/conversations.js';
import { insertDeadLetter } from '../store/dead-letters.js';
import { addEvent } from '../store/events.js';
import { hashOf, type Sql } from '../store/sql.js';

// Far beyond what `read` takes, and far below what overflows the stack of `JSON.stringify`.
const MAX_DEPTH = 256;

function withoutAbyss(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) return '[nested too deeply to store]';
  if (Array.isArray(value)) return value.map((item) => withoutAbyss(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, withoutAbyss(member, depth + 1)]),
  );
}

/** Stores a dead letter and raises its event. The same content again, while the first still waits, adds nothing. */
export async function recordDeadLetter(
  sql: Sql,
  {
    envelope,
    issues,
    conversation,
  }: { envelope: object; issues: Issue[]; conversation?: AnyConversation | undefined },
): Promise<void> {
  const storable = withoutAbyss(envelope, 0) as object;
  const deadLetterId = await insertDeadLetter(sql, {
    hash: hashOf({
      ...storable,
      messageId: undefined,
      sequenceId: undefined,
      sentDate: undefined,
      timeout: undefined,
    }),
    envelope: JSON.stringify(storable),
    issues,
    conversationId: conversation?.id,
  });
  if (deadLetterId)
    await addEvent(sql, { type: 'dead-letter', ...(conversation && { conversation }), deadLetterId, issues });
}
