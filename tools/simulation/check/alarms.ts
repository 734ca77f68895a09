import type { RoomEvent } from '@ucri2/control-room';
import { formShownIn } from '../world/forms.js';
import type { View } from '../world/participant.js';
import { takesCompletion } from '../world/registry.js';
import type { Handled, SdkRoom } from '../world/sdk-room.js';
import { isPending, type State, USAGES } from '../world/topics.js';
import type { World } from '../world/world.js';
import { contradicts } from './settling.js';

const ALARM_WITHIN_MS = 2000;
const STATUS_GRACE_MS = 10_000;

/** When an alarm that is due at this time must have been raised. A room that starts may first read its queue. */
function latestFor({ outages }: SdkRoom, dueAt: number): number {
  let from = dueAt;
  for (const outage of outages)
    if (outage.from <= from + ALARM_WITHIN_MS) from = Math.max(from, outage.to + STATUS_GRACE_MS);
  return from + ALARM_WITHIN_MS;
}

function undeliveredOf({ handled }: SdkRoom, messageId: string): Handled[] {
  return handled.filter(({ event }) => event.type === 'undelivered' && event.messageId === messageId);
}

const isAlarmAboutRefusal = ({ event }: Handled): boolean =>
  event.type === 'undelivered' && event.code === 468;

/** Whether a call has dealt with a form of an opening, which has not been resent since. */
function isSettled({ settlings, resent }: SdkRoom, messageId: string): boolean {
  const last = settlings.findLast(({ forms }) => forms.some((form) => form.messageId === messageId));
  return last !== undefined && !resent.some((each) => each.messageId === messageId && each.at > last.at);
}

/** Rule 4: every own message has arrived, is settled or has raised an alarm, and every alarm has come in time. */
export async function* checkWaits({ rooms, broker, schedule }: World): AsyncGenerator<string> {
  for (const room of rooms) {
    const own = await room.ownMessages();
    for (const { messageId } of [...own, ...room.ownTexts]) {
      const parcels = broker.parcels.filter(({ envelope }) => envelope.messageId === messageId);
      const entry = own.find((each) => each.messageId === messageId);
      const delivery = entry?.delivery;
      if (entry?.schemaId === 'completion' && !takesCompletion(schedule, entry.view.peer)) {
        const isRight =
          undeliveredOf(room, messageId).some(isAlarmAboutRefusal) ===
          (entry.view.state.status === 'aborted');
        if (parcels.length > 0 || !isRight) yield `Rule 5, unwanted completion: at ${room.oid}`;
        continue;
      }
      // A reply confirms an opening, also one that the broker has forgotten before its commit.
      const hasArrived = parcels.some(
        ({ committedAt, isFetched }) => committedAt !== undefined || (isFetched && delivery === 'delivered'),
      );
      const [alarm] = undeliveredOf(room, messageId);
      const isOpen = delivery === 'queued' || delivery === 'sent' || (!hasArrived && !alarm);
      if (isOpen && !isSettled(room, messageId))
        yield `Rule 4, endless wait: a message of ${room.oid} is ${delivery ?? 'unconfirmed'}`;
      if (delivery === 'delivered' && !hasArrived) yield `Rule 5, not delivered: a message of ${room.oid}`;

      const [only] = parcels;
      const isSentOnce =
        only && !room.resent.some((each) => each.messageId === messageId) && parcels.length === 1;
      if (isSentOnce && alarm && !hasArrived && only.mishap === 'forget') {
        const dueAt = only.takenAt + only.envelope.timeout * 1000 + STATUS_GRACE_MS;
        if (alarm.at > latestFor(room, dueAt)) yield `Rule 4, late alarm: undelivered at ${room.oid}`;
      }
    }

    for (const { id, role, state, answerBy, settled } of await room.views()) {
      if (role !== 'sender' || settled || !isPending(state)) continue;
      const overdue = room.handled.findLast(
        ({ event }) => event.type === 'overdue' && event.conversation.id === id,
      );
      if (!overdue || overdue.at > latestFor(room, Date.parse(answerBy as string)))
        yield `Rule 4, late alarm: overdue at ${room.oid}`;
    }
  }
}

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

/** Goes by the events' ids, since those of two conversations may be handled in any order. */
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
