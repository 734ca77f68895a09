import { type Core, transact } from '../core.js';
import { asExpired, EXPIRED, hasExpired } from '../decide/alarms.js';
import { ownerOf } from '../decide/model.js';
import { entryIdOf } from '../store/alarms.js';
import { lockExpiredEvents, rewriteEvent } from '../store/events.js';
import { load } from '../store/load.js';
import { lockLaneOfConversationIfFree } from '../store/locks.js';
import { save } from '../store/save.js';
import type { Sql } from '../store/sql.js';

// Each takes several statements, during which the lanes of the earlier ones stay locked.
const BATCH = 20;

/** An opening has expired before a dispatcher saw it. This stores that, and gives the id of its entry in the list. */
export async function storeExpiry(sql: Sql, conversationId: string): Promise<string | undefined> {
  // The alarm must not wait for whoever is changing the conversation right now.
  const mayChange = await lockLaneOfConversationIfFree(sql, conversationId);
  const ledger = await load(sql, { conversationIds: [conversationId] });
  const tracked = ledger.conversation(conversationId);
  if (!tracked) return undefined;
  const isMarked = tracked.warnings.some(({ code }) => code === 'expired');
  if (mayChange && !isMarked && hasExpired(tracked.expiresAt, ledger.now))
    ledger.update(tracked, { warnings: [...tracked.warnings, EXPIRED] });
  ledger.list('expired', tracked);
  await save(sql, ledger);
  return entryIdOf(sql, ownerOf({ conversationId }));
}

/** Raises `expired` on the events that have waited too long for their handler. Gives whether more may be waiting. */
export function markExpiredEvents(core: Core): Promise<boolean> {
  return transact(core, async (sql) => {
    const events = await lockExpiredEvents(sql, BATCH);
    for (const { id, conversationId, body } of events)
      await rewriteEvent(sql, id, asExpired(body), await storeExpiry(sql, conversationId));
    return events.length === BATCH;
  });
}
