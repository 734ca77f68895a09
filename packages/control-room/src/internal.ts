// For the gateway, which pins this package exactly. Nothing here is public API.
import type { Room } from './api.js';
import { coreBehind } from './control-room.js';
import { write } from './core.js';
import { alarmsOf, asExpired } from './decide/alarms.js';
import { storeExpiry } from './run/mark-expired.js';
import { conversationById } from './store/conversations.js';
import type { RoomEvent } from './types.js';

export { expiryOf } from './decide/alarms.js';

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
