import type { Alarm, RoomEvent, StoredAlarm } from '@ucri2/control-room';
import type { Dealing } from '../world/alarm-desk.js';
import { nameOf } from '../world/registry.js';
import type { SdkRoom } from '../world/sdk-room.js';
import { isPending, type State } from '../world/topics.js';
import type { World } from '../world/world.js';

/** No message takes these causes away. */
const LASTING: Alarm[] = ['expired', 'outdated', 'accepted-twice', 'crossed'];

type Owned = Pick<StoredAlarm, 'conversation' | 'messageId' | 'deadLetterId'>;

function ownerOf({ conversation, messageId, deadLetterId }: Owned): string {
  return conversation ? `conversation ${conversation.id}` : (messageId ?? `letter ${deadLetterId}`);
}

function isAwaited({ conversation }: Owned): boolean {
  return conversation !== undefined && isPending(conversation.state as State);
}

function* checkEvents({ oid, handled }: SdkRoom, entries: StoredAlarm[]): Generator<string> {
  for (const { event } of handled) {
    if (!event.alarm) continue;
    const entry = entries.find(({ id }) => id === event.alarmId);
    if (!entry?.alarms.includes(event.alarm) || ownerOf(entry) !== ownerOf(event))
      yield `Rule 6, not listed: ${event.alarm} at ${oid}`;
    else if (event.at > (entry.resolvedAt ?? event.at))
      yield `Rule 6, hidden in a resolved entry: ${event.alarm} at ${oid}`;
  }
}

function* checkEntries({ oid, desk }: SdkRoom, entries: StoredAlarm[]): Generator<string> {
  for (const [index, entry] of entries.entries()) {
    const { id, alarms, raisedAt, resolvedAt, note, peer, peerName, conversation } = entry;
    const earlier = entries.slice(0, index).findLast((other) => ownerOf(other) === ownerOf(entry));
    const isDoubled = earlier && (earlier.resolvedAt === undefined || earlier.resolvedAt > raisedAt);
    if (isDoubled || new Set(alarms).size < alarms.length) yield `Rule 6, listed twice: ${alarms} at ${oid}`;
    if (peer === undefined || peer !== (conversation?.peer ?? peer) || peerName !== nameOf(peer))
      yield `Rule 6, nobody to call: ${alarms} at ${oid}`;

    const ending = desk.dealings.find(({ after }) => after?.id === id && after.status === 'resolved');
    if (resolvedAt !== ending?.after?.resolvedAt || note !== ending?.note)
      yield `Rule 6, not as the dispatcher left it: ${alarms} at ${oid}`;
  }
}

/** Whether a step must resolve its entry or must not. It gives nothing where that depends on more than the entry shows. */
function mustResolve({ step, before, after }: Dealing): boolean | undefined {
  if (step === 'resolve') return true;
  // The step itself may add a cause.
  const { alarms: causes } = after ?? before;
  const hasOnly = (...alarms: Alarm[]): boolean => causes.every((alarm) => alarms.includes(alarm));
  const isPeersOpening = before.conversation?.role === 'receiver';
  const hasLetter = after?.issues !== undefined;
  if (hasLetter || (isPeersOpening && causes.some((alarm) => LASTING.includes(alarm)))) return false;
  if (step === 'reply' && hasOnly('unanswered')) return !isAwaited(after ?? before);
  return hasOnly(step === 'dismiss' ? 'dead-letter' : 'overdue') || undefined;
}

function* checkDealings({ oid, desk }: SdkRoom): Generator<string> {
  for (const dealing of desk.dealings) {
    const isResolved = dealing.after?.status === 'resolved';
    if (isResolved !== (mustResolve(dealing) ?? isResolved))
      yield `Rule 6, ${isResolved ? 'resolved' : 'left'} by ${dealing.step}: ${dealing.before.alarms} at ${oid}`;
  }
}

/** An entry is `open` while one of its causes stands, and `cleared` after that. */
async function* checkStatuses(room: SdkRoom, unresolved: StoredAlarm[]): AsyncGenerator<string> {
  if (unresolved.length === 0) return;
  const [own, letters] = [await room.ownMessages(), await room.deadLetters()];
  for (const entry of unresolved) {
    // The list does not show which causes a call has dealt with.
    const isPartlySettled = room.desk.dealings.some(
      ({ step, before }) => step === 'settle' && before.id === entry.id,
    );
    if (isPartlySettled) continue;
    const stands = (event: RoomEvent): boolean => {
      if (event.type === 'overdue') return isAwaited(entry);
      if (event.type === 'dead-letter') return letters.some(({ id }) => id === event.deadLetterId);
      if (event.type !== 'undelivered') return true;
      return (own.find(({ messageId }) => messageId === event.messageId) ?? entry).delivery !== 'delivered';
    };
    const events = room.handled.map(({ event }) => event).filter(({ alarmId }) => alarmId === entry.id);
    const causes = events.filter(({ alarm }) => alarm);
    const status =
      causes.some(stands) || entry.alarms.some((alarm) => LASTING.includes(alarm)) ? 'open' : 'cleared';
    if (entry.status !== status) yield `Rule 6, not ${status}: ${entry.alarms} at ${room.oid}`;
    const isAnswered = status === 'cleared' && entry.alarms.join() === 'overdue';
    if (isAnswered && events.length === causes.length) yield `Rule 6, cleared without a word: at ${room.oid}`;
  }
}

/** Rule 6: each alarm is in the list, once, until a dispatcher has dealt with it. */
export async function* checkList({ rooms }: World): AsyncGenerator<string> {
  for (const room of rooms) {
    const entries = await room.desk.entries();
    yield* checkEvents(room, entries);
    yield* checkEntries(room, entries);
    yield* checkDealings(room);
    yield* checkStatuses(
      room,
      entries.filter(({ status }) => status !== 'resolved'),
    );
  }
}
