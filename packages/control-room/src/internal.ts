// What the gateway needs to keep its log of events beside the room's tables. It pins this package exactly.
import type { Room } from './api.js';
import { coreBehind } from './control-room.js';
import { statements, write } from './core.js';
import type { Transaction } from './database/joining.js';
import { connectionOf } from './database/users-transaction.js';
import { alarmsOf, asExpired } from './decide/alarms.js';
import { storeExpiry } from './run/mark-expired.js';
import { conversationById } from './store/conversations.js';
import { type Sql, sqlOn } from './store/sql.js';
import type { RoomEvent } from './types.js';

export { expiryOf } from './decide/alarms.js';
export { isOwnError } from './errors.js';
export { fragment, millisecondsOf, NOW, type Sql } from './store/sql.js';

/** Runs statements in the room's schema: in a transaction that the room has lent, or else each on its own. */
export function sqlOf(room: Pick<Room, 'run'>, transaction?: Transaction): Sql {
  const core = coreBehind(room);
  return transaction ? sqlOn(connectionOf(transaction), core.schema) : statements(core);
}

/** Passes on a channel's notifications, on the connection that all rooms of the pool share. If it ends early, call it again. */
export function listenOn(
  room: Pick<Room, 'run'>,
  channel: string,
  onPayload: (payload: string) => void,
  signal: AbortSignal,
): Promise<void> {
  return coreBehind(room).database.listen(channel, onPayload, signal);
}

/** For metrics: no event tells that the broker has taken a message. */
export function onSent(room: Pick<Room, 'run'>, listener: () => void): void {
  coreBehind(room).onSent = listener;
}

/**
 * The gateway's handler moves events into a log, where an opening can still expire before a dispatcher sees it.
 * This raises `expired` for an event that was not seen by its `expiryOf`, and gives it with that alarm.
 */
export function markExpired(room: Pick<Room, 'run'>, event: RoomEvent): Promise<RoomEvent> {
  return write(coreBehind(room), undefined, async (sql) => {
    const { id, openedAt } = event.conversation as { id: string; openedAt: string };
    // After a restore, the id may name another conversation.
    const isStored = (await conversationById(sql, id))?.openedAt === openedAt;
    const alarmId = isStored ? await storeExpiry(sql, id) : undefined;
    const expired = asExpired(event);
    return { ...expired, alarm: alarmsOf(expired)[0] ?? 'expired', ...(alarmId && { alarmId }) };
  });
}
