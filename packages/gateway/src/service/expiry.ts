// The room has handed an opening out in time, but it can still wait in the log until its sender gives up.
import { findApp } from '@ucri2/apps';
import type { Room, RoomEvent } from '@ucri2/control-room';
import { expiryOf, markExpired } from '@ucri2/control-room/internal';
import { conversationIdOf, lookUp } from '../ids.js';
import { dueCursors, finishCheck, lockDueEvent } from '../store/events.js';
import { publicAlarmId } from './record-event.js';
import type { Service } from './service.js';

const BATCH = 100;

async function isAnswered(room: Room, { conversation }: RoomEvent): Promise<boolean> {
  const now =
    conversation && (await lookUp(conversationIdOf(conversation), room.conversation, conversationIdOf));
  return !!now && !!findApp(now.appId, now.appVersion)?.conversation?.isAnswered(now.state);
}

/** Raises `expired` if the event is due for that, in the log and in the list of alarms at once. */
export async function checkExpiry({ room, store, metrics }: Service, cursor: string): Promise<void> {
  await store.transact(async (sql) => {
    const due = await lockDueEvent(sql, cursor);
    if (!due) return;
    const expiry = expiryOf(due.event);
    if (expiry === undefined || (await isAnswered(room, due.event))) return finishCheck(sql, cursor, {});
    if (expiry > due.now) return finishCheck(sql, cursor, { checkAt: expiry });

    const { alarmId: earlierId, ...event } = due.event;
    const expired = await markExpired(room, event);
    const alarmId = (await publicAlarmId(room, expired)) ?? earlierId;
    await finishCheck(sql, cursor, { event: { ...expired, ...(alarmId && { alarmId }) } });
    metrics.countAlarm('expired');
  });
}

/** So that a reader that has stopped hides no alarm. Gives whether more may be due. */
export async function checkExpiries(service: Service): Promise<boolean> {
  const cursors = await dueCursors(service.store.sql, BATCH);
  for (const cursor of cursors) await checkExpiry(service, cursor);
  return cursors.length === BATCH;
}
