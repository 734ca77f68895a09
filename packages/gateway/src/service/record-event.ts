import { isUuidText } from '@ucri2/common/internal';
import type { Room, RoomEvent, RoomWithAlarms, StoredDeadLetter } from '@ucri2/control-room';
import type { Sql } from '@ucri2/control-room/internal';
import { alarmIdOf, conversationIdOf, publicId } from '../ids.js';
import { appendEvent } from '../store/events.js';

/** What could not be read is still text, and may be damaged anywhere else. `erase` also finds an id without hyphens. */
function incidentIn({ envelope }: StoredDeadLetter): string | undefined {
  const digits = /sharedIncidentId\W+([\da-f]{32})/i.exec(JSON.stringify(envelope).replaceAll('-', ''))?.[1];
  return digits?.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The incident whose erasure must cover this event, and must wait until a dispatcher has seen it. */
function incidentOf(event: RoomEvent, letter: StoredDeadLetter | undefined): string | undefined {
  const messages = [event.conversation?.opening, 'message' in event ? event.message : undefined];
  const ids = [...messages.map((message) => Object(message).sharedIncidentId), letter && incidentIn(letter)];
  return ids.find(isUuidText);
}

async function conversationIdsOf(room: Room, roomIds: string[]): Promise<string[]> {
  const conversations = await Promise.all(roomIds.map((id) => room.conversation(id)));
  return conversations.flatMap((each) => (each ? conversationIdOf(each) : []));
}

export async function publicAlarmId(
  room: RoomWithAlarms,
  { alarmId }: RoomEvent,
): Promise<string | undefined> {
  const alarm = alarmId === undefined ? undefined : await room.alarm(alarmId);
  return alarm && alarmIdOf(alarm);
}

/**
 * Moves an event from the room into the log. `sql` is the handler's transaction, so that happens exactly once.
 * The event gets its public ids now, since the rows that they come from may be gone when it is read.
 */
export async function recordEvent(room: RoomWithAlarms, sql: Sql, event: RoomEvent): Promise<void> {
  const letter = event.type === 'dead-letter' ? await room.deadLetter(event.deadLetterId) : undefined;
  const ids = {
    id: publicId(event.id, event.at),
    alarmId: await publicAlarmId(room, event),
    ...(event.type === 'dead-letter' && {
      deadLetterId: publicId(event.deadLetterId, letter?.at ?? event.at),
    }),
    ...('conversationIds' in event &&
      event.conversationIds && {
        conversationIds: await conversationIdsOf(room, event.conversationIds),
      }),
  };
  await appendEvent(sql, { ...event, ...ids } as RoomEvent, incidentOf(event, letter));
}
