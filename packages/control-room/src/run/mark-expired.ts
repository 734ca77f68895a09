import { EXPIRED, hasExpired } from '../decide/alarms.js';
import { load } from '../store/load.js';
import { lockLaneOfConversationIfFree } from '../store/locks.js';
import { save } from '../store/save.js';
import type { Sql } from '../store/sql.js';

/** An opening has expired while its event waited. Whoever reads the conversation later must see that too. */
export async function markExpired(sql: Sql, conversationId: string): Promise<void> {
  // The alarm must not wait for whoever is changing the conversation right now.
  if (!(await lockLaneOfConversationIfFree(sql, conversationId))) return;
  const ledger = await load(sql, { conversationIds: [conversationId] });
  const tracked = ledger.conversation(conversationId);
  if (
    !tracked ||
    !hasExpired(tracked.expiresAt, ledger.now) ||
    tracked.warnings.some(({ code }) => code === 'expired')
  )
    return;
  ledger.update(tracked, { warnings: [...tracked.warnings, EXPIRED] });
  await save(sql, ledger);
}
