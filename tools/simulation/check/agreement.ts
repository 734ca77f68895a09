import { hasHadCall } from '../world/dispatchers.js';
import type { View } from '../world/participant.js';
import { holdings, isTaken } from '../world/responsibility.js';
import type { SdkRoom } from '../world/sdk-room.js';
import { isPending, USAGES } from '../world/topics.js';
import type { World } from '../world/world.js';
import { disagreement, hasAlarm, isAlarm, type Pair } from './pairs.js';

/** Whether a disagreement with the careless peer is one that it would notice itself, or that no room could. */
async function isUpToCarelessPeer(world: World, pair: Pair): Promise<boolean> {
  const { careless, broker, schedule } = world;
  if (!careless || !pair.oids.includes(careless.oid)) return false;
  const views = (await careless.views()).filter(({ peer }) => pair.oids.includes(peer));
  const isWaiting = views.some(({ role, state }) => role === 'sender' && isPending(state));
  if (isWaiting || pair.oids.some((oid) => careless.puzzledBy.has(oid))) return true;

  const parcels = broker.parcels.filter(
    ({ envelope, to }) => pair.oids.includes(envelope.source) && pair.oids.includes(to),
  );
  const hasLostOwn = parcels.some(({ to, committedAt }) => to !== careless.oid && committedAt === undefined);
  const hasGotOutOfOrder = parcels.some(({ to, mishap }) => to === careless.oid && mishap === 'delay');
  // Only the clocks can show that two messages have crossed, and only to the room that has sent the later one.
  const { schemaId } = USAGES[schedule.topic].app.conversation.opening;
  const hasOpenedLater = parcels.some(
    ({ envelope, takenAt }) =>
      envelope.source === careless.oid &&
      envelope.payload.schemaId === schemaId &&
      parcels.some(
        (other) =>
          other.to === careless.oid &&
          Date.parse(other.envelope.sentDate) < takenAt &&
          takenAt <= (other.committedAt ?? 0),
      ),
  );
  const hasCrossedUnseen = pair.hasRaced && (schedule.careless?.clockErrorMs !== 0 || hasOpenedLater);
  return hasLostOwn || hasGotOutOfOrder || hasCrossedUnseen;
}

/** Rule 1: two rooms agree, or one of them has raised an alarm. */
export async function* checkAgreement(world: World, pairs: Pair[]): AsyncGenerator<string> {
  for (const pair of pairs) {
    const difference = await disagreement(pair);
    if (difference && !hasAlarm(world, pair) && !(await isUpToCarelessPeer(world, pair)))
      yield `Rule 1, no alarm: ${difference}`;
  }
}

/** Whether a room has accepted a peer's offer that came while its own offer to that peer, accepted too, was open. */
function hasSwapped({ handled }: SdkRoom, views: View[]): boolean {
  const firstEvent = ({ id }: View, type: string): number =>
    handled.findIndex(({ event }) => event.type === type && event.conversation?.id === id);
  const taken = views.filter(isTaken);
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

/** Rule 2: a room that has given the incident away twice, or has swapped it with a peer, has raised an alarm. */
export async function* checkResponsibility({ rooms, schedule }: World): AsyncGenerator<string> {
  if (!USAGES[schedule.topic].app.conversation.handsOver) return;
  for (const room of rooms) {
    if (room.handled.some(({ event }) => isAlarm(event) && event.type !== 'overdue')) continue;
    const views = await room.views();
    const takers = new Set(
      views.filter((view) => view.role === 'sender' && isTaken(view)).map(({ peer }) => peer),
    );
    if (takers.size > 1 && holdings(views, hasHadCall(schedule, room.oid)) < 0)
      yield `Rule 2, given away twice: ${room.oid} has raised no alarm`;
    if (hasSwapped(room, views)) yield `Rule 2, both accepted: ${room.oid} has raised no alarm`;
  }
}
