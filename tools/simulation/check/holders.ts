import type { StoredAlarm } from '@ucri2/control-room';
import type { View } from '../world/participant.js';
import { isTaken, passingOn } from '../world/responsibility.js';
import type { SdkRoom } from '../world/sdk-room.js';
import { USAGES } from '../world/topics.js';
import type { World } from '../world/world.js';
import { isUpToCarelessPeer } from './agreement.js';
import { disagreement, isAlarm, type Pair } from './pairs.js';

/** Whether a room has accepted a peer's offer that came while its own offer to that peer, accepted too, was open. */
function hasSwapped({ handled }: SdkRoom, views: View[]): boolean {
  const firstEvent = ({ id }: View, type: string): number =>
    handled.findIndex(({ event }) => event.type === type && event.conversation?.id === id);
  const taken = views.filter((view) => isTaken(view) && !view.settled);
  return taken.some(
    (own, index) =>
      own.role === 'sender' &&
      taken
        .slice(index)
        .some(
          (other) =>
            other.role === 'receiver' &&
            other.peer === own.peer &&
            firstEvent(other, 'opened') < firstEvent(own, 'replied'),
        ),
  );
}

function hasGivenTwice({ dispatchers }: World, oid: string, views: View[]): boolean {
  const taken = dispatchers.responsibility.offersOf(oid, views).filter(isTaken);
  return new Set(taken.map(({ peer }) => peer)).size > 1;
}

async function* checkWhatRoomKnows(world: World, room: SdkRoom): AsyncGenerator<string> {
  const views = await room.views();
  const listed = (await room.desk.entries()).flatMap(({ alarms }) => alarms);
  if (
    hasGivenTwice(world, room.oid, views) &&
    !listed.includes('accepted-twice') &&
    !listed.includes('crossed')
  )
    yield `Rule 2, given away twice: ${room.oid} has raised no alarm`;
  const hasAlarm = room.handled.some(({ event }) => isAlarm(event) && event.type !== 'overdue');
  if (hasSwapped(room, views) && !hasAlarm) yield `Rule 2, both accepted: ${room.oid} has raised no alarm`;

  for (const { from, to, at, timestamp, passedOnIn } of world.dispatchers.forms) {
    if (to !== room.oid || passedOnIn === undefined || passingOn(views, from)?.id !== passedOnIn) continue;
    const first = world.broker.parcels.find(
      (parcel) =>
        parcel.envelope.source === from &&
        parcel.to === to &&
        parcel.envelope.payload.data.includes(`"${timestamp}"`),
    );
    if (first?.committedAt === undefined || first.takenAt < at) continue;
    const isTold = room.handled.some(
      ({ event, ...each }) => each.at >= at && isAlarm(event) && (event.conversation?.peer ?? from) === from,
    );
    if (!isTold) yield `Rule 2, passed on: ${to} has taken an opening from ${from} without an alarm`;
  }
}

/** An alarm that has gone by itself, or that a call has settled, says nothing of what is wrong now. */
async function asksForCall({ desk }: SdkRoom): Promise<boolean> {
  const isAboutHolder = ({ status, alarms, conversation, messageId }: StoredAlarm): boolean =>
    status === 'open' &&
    alarms.some((alarm) => alarm !== 'unanswered') &&
    (conversation !== undefined || !messageId);
  const setAside = desk.dealings.filter(({ step }) => step === 'resolve' || step === 'dismiss');
  return [...(await desk.entries()), ...setAside.map(({ before }) => before)].some(isAboutHolder);
}

/** Whether only the careless peer could know that something is wrong. */
async function isHiddenInCarelessPeer(world: World, pairs: Pair[]): Promise<boolean> {
  const { careless, dispatchers } = world;
  if (!careless) return false;
  for (const pair of pairs)
    if ((await disagreement(pair)) && (await isUpToCarelessPeer(world, pair))) return true;
  const taken = (await careless.views()).filter(isTaken);
  return dispatchers.forms.some(
    ({ from, view, isUnbacked }) =>
      from === careless.oid && isUnbacked && taken.some(({ id }) => id === view.id),
  );
}

/** Rule 2: the incident is neither lost nor multiplied, or the list of some room asks for a call. */
export async function* checkHolders(world: World, pairs: Pair[]): AsyncGenerator<string> {
  const { rooms, participants, schedule, dispatchers } = world;
  if (!USAGES[schedule.topic].app.conversation.handsOver) return;
  for (const room of rooms) yield* checkWhatRoomKnows(world, room);

  for (const { from, view, cooperative } of dispatchers.forms)
    if (cooperative !== (view.cooperative ?? false)) yield `Rule 2, cooperative mistaken: at ${from}`;

  const holders: string[] = [];
  for (const room of participants)
    if (dispatchers.responsibility.holds(room.oid, await room.views())) holders.push(room.oid);
  if (holders.length > 0 && holders.length <= dispatchers.responsibility.origins) return;
  for (const room of rooms) if (await asksForCall(room)) return;
  if (await isHiddenInCarelessPeer(world, pairs)) return;
  yield holders.length === 0
    ? 'Rule 2, nobody holds it: no room has an alarm'
    : `Rule 2, held twice: by ${holders.join(' and ')}, and no room has an alarm`;
}
