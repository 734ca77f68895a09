import { takesCompletion } from '../world/registry.js';
import type { Handled, OwnMessage, SdkRoom } from '../world/sdk-room.js';
import { isPending } from '../world/topics.js';
import type { World } from '../world/world.js';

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

/** A completion stays here without a word if the peer takes none. An abort must be passed on by phone. */
function* checkUnwanted(
  { broker }: World,
  room: SdkRoom,
  { messageId, view }: OwnMessage,
): Generator<string> {
  const isRefused = undeliveredOf(room, messageId).some(
    ({ event }) => event.type === 'undelivered' && event.code === 468,
  );
  const isSent = broker.parcels.some(({ envelope }) => envelope.messageId === messageId);
  if (isSent || isRefused !== (view.state.status === 'aborted'))
    yield `Rule 5, unwanted completion: at ${room.oid}`;
}

/** `own` is missing for a text. A message that was resent needs news of its own. */
function* checkMessage(
  { broker, limits }: World,
  room: SdkRoom,
  messageId: string,
  own?: OwnMessage,
): Generator<string> {
  const parcels = broker.parcels.filter(({ envelope }) => envelope.messageId === messageId);
  const resentAt = room.resent.findLast((each) => each.messageId === messageId)?.at;
  const settledAt = room.settlings.findLast(({ forms }) =>
    forms.some((form) => form.messageId === messageId),
  )?.at;
  const alarm = undeliveredOf(room, messageId).find(({ event }) => Date.parse(event.at) >= (resentAt ?? 0));
  const delivery = own?.delivery;
  // A reply confirms an opening, also one that the broker has forgotten before its commit.
  const hasArrived = parcels.some(
    ({ committedAt, isFetched }) => committedAt !== undefined || (isFetched && delivery === 'delivered'),
  );
  const isSettled = settledAt !== undefined && settledAt >= (resentAt ?? 0);
  if (delivery === 'queued' || delivery === 'sent' || !(hasArrived || alarm || isSettled))
    yield `Rule 4, endless wait: a message of ${room.oid} is ${delivery ?? 'unconfirmed'}`;
  if (delivery === 'delivered' && !hasArrived) yield `Rule 5, not delivered: a message of ${room.oid}`;

  const [only] = parcels;
  if (only?.mishap === 'forget' && parcels.length === 1 && resentAt === undefined && alarm && !hasArrived) {
    const dueAt = only.takenAt + only.envelope.timeout * 1000 + STATUS_GRACE_MS;
    if (alarm.at > latestFor(room, dueAt)) yield `Rule 4, late alarm: undelivered at ${room.oid}`;
  }

  if (own?.view.role !== 'receiver') return;
  const queuedAt = resentAt ?? Date.parse(own.at);
  const latest = latestFor(room, queuedAt + limits.confirmWithin * 1000);
  const hasLeft = parcels.some(
    ({ takenAt, committedAt = Number.POSITIVE_INFINITY }) =>
      committedAt <= latest || (queuedAt <= takenAt && takenAt <= latest),
  );
  if (!hasLeft && !(alarm && alarm.at <= latest)) yield `Rule 4, late alarm: a reply waits at ${room.oid}`;
}

/** Rule 4: every own message has arrived, is settled or has raised an alarm, and every alarm has come in time. */
export async function* checkWaits(world: World): AsyncGenerator<string> {
  for (const room of world.rooms) {
    for (const own of await room.ownMessages()) {
      const isUnwanted = own.schemaId === 'completion' && !takesCompletion(world.schedule, own.view.peer);
      yield* isUnwanted ? checkUnwanted(world, room, own) : checkMessage(world, room, own.messageId, own);
    }
    for (const { messageId } of room.ownTexts) yield* checkMessage(world, room, messageId);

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
