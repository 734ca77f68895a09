import { isPending, USAGES } from '../world/topics.js';
import type { World } from '../world/world.js';
import { disagreement, hasAlarm, type Pair } from './pairs.js';

/** Whether a disagreement with the careless peer is one that it would notice itself, or that no room could. */
export async function isUpToCarelessPeer(world: World, pair: Pair): Promise<boolean> {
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
