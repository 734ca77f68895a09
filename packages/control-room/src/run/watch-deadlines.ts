import { type Core, transact } from '../core.js';
import { giveUp } from '../record/delivery.js';
import { takeOverdue } from '../store/conversations.js';
import { addEvent } from '../store/events.js';
import { lockLate } from '../store/outbox.js';

const BATCH = 100;

/** Gives up the openings that are too late, and raises `overdue`. Gives whether more may be waiting. */
export function raiseAlarms(core: Core): Promise<boolean> {
  return transact(core, async (sql) => {
    // First, so that the conversation in `overdue` already shows that its opening has not gone out.
    const late = await lockLate(sql, BATCH);
    for (const outgoing of late) await giveUp(sql, outgoing);
    const overdue = await takeOverdue(sql, BATCH);
    for (const conversation of overdue) await addEvent(sql, { type: 'overdue', conversation });
    return late.length === BATCH || overdue.length === BATCH;
  });
}
