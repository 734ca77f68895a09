import type { RoomEvent } from '@ucri2/control-room';
import { formShownIn } from '../world/forms.js';
import type { View } from '../world/participant.js';
import type { SdkRoom } from '../world/sdk-room.js';
import { isPending, type State, USAGES } from '../world/topics.js';
import type { World } from '../world/world.js';
import { contradicts } from './settling.js';

/** `failed` says that the peer does not have the message, and will not get it unless somebody asks for that. */
function* checkFailed(
  { broker, schedule }: World,
  room: SdkRoom,
  messageId: string,
  at: number,
): Generator<string> {
  const { schemaId } = USAGES[schedule.topic].app.conversation.opening;
  for (const { envelope, takenAt, committedAt, to } of broker.parcels) {
    if (envelope.messageId !== messageId) continue;
    if (takenAt < at && committedAt !== undefined)
      yield `Rule 5, failed but delivered: a message of ${room.oid}`;
    const isResent = room.resent.some((each) => each.messageId === messageId && each.at <= takenAt);
    const isAskedAgain = broker.parcels.some(
      (other) =>
        other.envelope.source === to &&
        other.envelope.payload.schemaId === schemaId &&
        (other.mishap === 'double' || (other.committedAt ?? takenAt) >= at) &&
        other.takenAt <= takenAt,
    );
    if (takenAt >= at && !isResent && !isAskedAgain)
      yield `Rule 5, failed but sent again: a message of ${room.oid}`;
  }
}

function peersThatAccepted({ handled, settlings }: SdkRoom, untilEventId: string): number {
  const acceptances = handled.filter(
    ({ event: { id, type, conversation } }) =>
      Number(id) <= Number(untilEventId) &&
      type === 'replied' &&
      !conversation.cooperative &&
      (conversation.state as State).status === 'accepted',
  );
  const byPhone = settlings.filter(({ outcome, view }) => outcome === 'accepted' && !view.cooperative);
  return new Set([
    ...acceptances.map(({ event }) => event.conversation?.peer),
    ...byPhone.map(({ view }) => view.peer),
  ]).size;
}

/** Two causes need no fault: a reply against what was settled, and a correction to what the room has passed on. */
function hasCalmCause({ dispatchers }: World, { oid }: SdkRoom, event: RoomEvent): boolean {
  if (contradicts(event)) return true;
  if (event.type !== 'changed' || event.alarm !== 'crossed') return false;
  return formShownIn(dispatchers.forms, oid, event.conversation as View).passedOnIn !== undefined;
}

/** Rule 5: there is no alarm without a cause, and what an alarm says is true. */
export function* checkCauses(world: World): Generator<string> {
  for (const room of world.rooms) {
    for (const error of room.errors) yield `Unexpected error: ${error}`;
    for (const { forms, at } of room.settlings)
      for (const { messageId, delivery } of forms)
        if (delivery === 'failed') yield* checkFailed(world, room, messageId, at);

    for (const { event, at } of room.handled) {
      const { type, alarm, conversation } = event;
      const isAlarmByType = type === 'overdue' || type === 'undelivered' || type === 'dead-letter';
      if (world.schedule.isCalm && (alarm || isAlarmByType) && !hasCalmCause(world, room, event))
        yield `Rule 5, false alarm: ${alarm ?? type} at ${room.oid}`;
      if (event.type === 'undelivered' && event.delivery === 'failed')
        yield* checkFailed(world, room, event.messageId, at);
      if (type === 'overdue' && !isPending(conversation.state as State))
        yield `Rule 5, answered but overdue: at ${room.oid}`;

      if (alarm === 'accepted-twice' && peersThatAccepted(room, event.id) < 2)
        yield `Rule 5, accepted only once: at ${room.oid}`;
    }
  }
}
