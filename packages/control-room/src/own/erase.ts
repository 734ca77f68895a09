import { isPlaceholderId, phrase } from '@ucri2/common/internal';
import { refusal } from '../decide/letter.js';
import { deleteTraces, hasWorkLeft, lockTraces } from '../store/erase.js';
import type { Sql } from '../store/sql.js';

export async function erase(
  sql: Sql,
  sharedIncidentId: string,
): Promise<{ conversations: number; messages: number; deadLetters: number }> {
  if (isPlaceholderId(sharedIncidentId))
    throw refusal(
      'placeholder',
      phrase('erase-placeholder', 'is an all-zero id, which many incidents may have'),
    );
  const traces = await lockTraces(sql, sharedIncidentId.toLowerCase());
  if (await hasWorkLeft(sql, traces))
    throw refusal(
      'out-of-turn',
      phrase(
        'erase-too-early',
        'is an incident with an unhandled event or a queued message; try again when that is done',
      ),
    );
  await deleteTraces(sql, traces);
  const { conversations, messages, deadLetters } = traces;
  return { conversations: conversations.length, messages: messages.length, deadLetters: deadLetters.length };
}
