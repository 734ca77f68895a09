import { type Core, transact } from '../core.js';
import { giveUp, noteSilence } from '../decide/delivery.js';
import { lockLapsed, takeOverdue } from '../store/deadlines.js';
import { load } from '../store/load.js';
import { save } from '../store/save.js';

const BATCH = 100;

/** Raises the alarms of all time limits that have run out. Gives whether more may be waiting. */
export function raiseAlarms(core: Core, hasReadQueue: boolean): Promise<boolean> {
  return transact(core, async (sql) => {
    const lapsed = await lockLapsed(sql, hasReadQueue, BATCH);
    const overdue = await takeOverdue(sql, BATCH);
    if (lapsed.length + overdue.length === 0) return false;
    const messageIds = lapsed.map(({ messageId }) => messageId);
    const ledger = await load(sql, {
      subjects: lapsed.map(({ subject }) => subject),
      conversationIds: [...overdue, ...lapsed.map(({ conversationId }) => conversationId)],
      messageIds,
      troubledIds: messageIds,
      isReadOnly: true,
    });

    // First, so that the conversation in `overdue` already shows that its opening has not gone out.
    for (const outgoing of ledger.outgoing) {
      const found = lapsed.find(({ messageId }) => messageId === outgoing.messageId);
      if (found) (found.isLate ? giveUp : noteSilence)(ledger, outgoing);
    }
    for (const tracked of ledger.conversations)
      if (overdue.includes(tracked.id))
        ledger.raise({ type: 'overdue', conversation: ledger.snapshot(tracked) });
    await save(sql, ledger);
    return lapsed.length === BATCH || overdue.length === BATCH;
  });
}
