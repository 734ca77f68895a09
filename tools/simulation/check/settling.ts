import type { RoomEvent, Settlement } from '@ucri2/control-room';
import type { View } from '../world/participant.js';
import type { SdkRoom, Settling } from '../world/sdk-room.js';
import { idsOf, itemsOf, type Opening, type State } from '../world/topics.js';
import type { World } from '../world/world.js';

const AGAINST: Record<Settlement['outcome'], string[]> = {
  accepted: ['rejected'],
  withdrawn: ['accepted', 'deployed', 'completed'],
};

/** Whether a reply says the opposite of what is settled. */
export function contradicts(event: RoomEvent): boolean {
  if (event.type !== 'replied' || !event.conversation.settled) return false;
  const { resourceRequestId } = event.message as { resourceRequestId?: string };
  const item = itemsOf(event.conversation.state as State).find(({ id }) => id === (resourceRequestId ?? id));
  return AGAINST[event.conversation.settled.outcome].includes(item?.status ?? '');
}

/** What follows from one `settle`, until the dispatcher sends something anew. */
function* checkSilence(
  { network, dispatchers }: World,
  room: SdkRoom,
  settling: Settling,
): Generator<string> {
  const { at, view, forms } = settling;
  const ids = itemsOf(view.state).map(({ id }) => id);
  const isResent = (messageIds: string[], until: number): boolean =>
    room.resent.some((each) => messageIds.includes(each.messageId) && at <= each.at && each.at <= until);

  for (const { messageId, message } of forms) {
    if (
      network.attempts.some(
        (each) => each.messageId === messageId && each.at > at && !isResent([messageId], each.at),
      )
    )
      yield `Rule 7, sent after settle: an opening of ${room.oid}`;
    // A request that also names the resources of another conversation is not dealt with by this call.
    if (idsOf(message as Opening).some((id) => !ids.includes(id))) continue;
    for (const { event } of room.handled) {
      const raisedAt = Date.parse(event.at);
      if (event.type !== 'undelivered' || event.messageId !== messageId) continue;
      if (event.conversation?.settled && raisedAt >= at && !isResent([messageId], raisedAt))
        yield `Rule 7, undelivered after settle: at ${room.oid}`;
    }
  }

  for (const { event } of room.handled) {
    const raisedAt = Date.parse(event.at);
    if (event.conversation?.id !== view.id || event.conversation.settled || raisedAt <= at) continue;
    const isSentAnew =
      room.resent.some((each) => at <= each.at && each.at <= raisedAt) ||
      dispatchers.forms.some(
        (each) => each.from === room.oid && each.to === view.peer && at <= each.at && each.at <= raisedAt,
      );
    if (!isSentAnew) yield `Rule 7, forgotten: ${room.oid} sees ${event.type} without its settlement`;
  }
}

/** A withdrawn conversation has ended, so a further offer begins a new one. */
function* checkEnded({ dispatchers }: World, room: SdkRoom, settling: Settling): Generator<string> {
  const { at, view } = settling;
  const later = room.settlings
    .slice(room.settlings.indexOf(settling) + 1)
    .filter((each) => each.view.id === view.id);
  const until = Math.min(
    ...[...later, ...room.resent.filter((each) => each.at >= at)].map((each) => each.at),
  );
  if (
    dispatchers.forms.some(
      (form) => form.from === room.oid && form.view.id === view.id && at < form.at && form.at < until,
    )
  )
    yield `Rule 7, offer swallowed: ${room.oid} gives the withdrawn conversation`;
}

/** The peer has taken this form by phone, so to open it once more changes nothing. */
function* checkRepeat({ dispatchers }: World, room: SdkRoom, { at, view }: Settling): Generator<string> {
  const next = dispatchers.forms.find(
    (form) => form.from === room.oid && form.to === view.peer && form.at >= at,
  );
  if (!next || next.at === at || next.view.id !== view.id || next.view.settled) return;
  const ownIds = itemsOf(view.state).map(({ id }) => id);
  const isRepeat = next.issue === view.opening.issue && next.ids.every((id) => ownIds.includes(id));
  if (isRepeat && !room.resent.some((each) => at <= each.at && each.at <= next.at))
    yield `Rule 7, lifted by a repeat: at ${room.oid}`;
}

/** An opening that goes out again waits for an answer again. A resource request may do so in another conversation. */
function* checkLifted(room: SdkRoom, { view, forms }: Settling): Generator<string> {
  const isUnsettled = ({ role, peer, settled }: View): boolean =>
    role === 'sender' && peer === view.peer && !settled;
  for (const { messageId, views } of room.resent)
    if (forms.some((form) => form.messageId === messageId) && !views.some(isUnsettled))
      yield `Rule 7, settled though resent: at ${room.oid}`;
}

/** Rule 7: what was settled by phone holds, and a reply against it is an alarm. */
export function* checkSettling(world: World): Generator<string> {
  for (const room of world.rooms) {
    for (const settling of room.settlings) {
      const { view, outcome, wasRefused } = settling;
      if (!wasRefused && itemsOf(view.state).some(({ status }) => AGAINST[outcome].includes(status)))
        yield `Rule 7, settled against the answer: at ${room.oid}`;
      yield* checkSilence(world, room, settling);
      yield* checkLifted(room, settling);
      if (outcome === 'withdrawn') yield* checkEnded(world, room, settling);
      else yield* checkRepeat(world, room, settling);
    }
    for (const { event } of room.handled) {
      if (event.type === 'overdue' && event.conversation.settled)
        yield `Rule 7, overdue after settle: at ${room.oid}`;
      if (contradicts(event) && event.alarm !== 'crossed')
        yield `Rule 7, contradicted without an alarm: at ${room.oid}`;
    }
  }
}
