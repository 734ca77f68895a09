import type { Settlement } from '@ucri2/control-room';
import type { Dispatchers, Move } from './dispatchers.js';
import type { Participant, View } from './participant.js';
import { isAcceptedHere, isAwaited, isTaken } from './responsibility.js';
import type { SdkRoom } from './sdk-room.js';
import { idsOf, itemsOf, USAGES } from './topics.js';
import type { World } from './world.js';

type Outcome = Settlement['outcome'];

/** A call about an own opening. */
interface Call {
  room: SdkRoom;
  view: View;
  peer: Participant;
  outcome: Outcome;
}

/** The peer's side of a conversation, if its system has one. */
async function counterpartOf({ room, view, peer }: Call): Promise<View | undefined> {
  const ids = itemsOf(view.state).map(({ id }) => id);
  return (await peer.views()).findLast(
    (each) =>
      each.role === 'receiver' &&
      each.peer === room.oid &&
      itemsOf(each.state).some(({ id }) => ids.includes(id)),
  );
}

/** Whether a room has given the incident back to where it came from. */
async function hasGivenBack({ responsibility }: Dispatchers, room: Participant): Promise<boolean> {
  const views = await room.views();
  const status = views.findLast(({ role, state }) => role === 'receiver' && state.status !== 'pending')?.state
    .status;
  return (status === 'aborted' || status === 'rejected') && !responsibility.holds(room.oid, views);
}

/** Dispatchers do not promise what was given up, or give back what is finished or what the peer has acted on. */
async function wouldAgree(dispatchers: Dispatchers, call: Call): Promise<boolean> {
  const { room, peer, outcome, view } = call;
  const statuses = [view.state.status, (await counterpartOf(call))?.state.status];
  if (outcome === 'accepted')
    return !statuses.includes('aborted') && !(await hasGivenBack(dispatchers, room));
  const views = await peer.views();
  const hasTakenBack = view.settled && views.some(({ settled }) => settled?.outcome === 'withdrawn');
  const offers = dispatchers.responsibility.offersSince(peer.oid, room.oid, views);
  return (
    !statuses.includes('completed') &&
    !hasTakenBack &&
    !offers.some((offer) => isTaken(offer) || isAwaited(offer))
  );
}

/** The peer's dispatcher takes the steps in the own system that say the same as the call. */
async function recordAtPeer({ dispatchers }: World, call: Call): Promise<void> {
  for (const answer of call.outcome === 'accepted'
    ? (['accept'] as const)
    : (['reject', 'cancel'] as const)) {
    for (const _ of idsOf(call.view.opening)) {
      const view = await counterpartOf(call);
      if (view) await dispatchers.answers(call.peer, view, answer, [view])[0]?.make();
    }
  }
}

/**
 * A room cannot know what it has taken by phone alone, so its dispatcher withdraws its earlier handovers. `settle`
 * records a call, so a peer that still works on the incident is told.
 */
async function takeBackAt({ rooms, participants, dispatchers }: World, { peer }: Call): Promise<void> {
  const room = rooms.find((each) => each === peer);
  if (!room) return;
  const { responsibility } = dispatchers;
  const views = await room.views();
  for (const view of views.slice(views.findLastIndex(isAcceptedHere) + 1)) {
    if (view.role !== 'sender' || !isTaken(view)) continue;
    const taker = participants.find(({ oid }) => oid === view.peer) as Participant;
    if (responsibility.holds(taker.oid, await taker.views()))
      responsibility.noteWithdrawal(taker.oid, { from: room.oid, viewId: view.id });
    await room.settle(view, 'withdrawn');
  }
}

async function make(world: World, call: Call, isRecorded: boolean): Promise<void> {
  const { room, view, peer, outcome } = call;
  const { responsibility } = world.dispatchers;
  const source = { from: room.oid, viewId: view.id };
  const movesIncident = USAGES[world.schedule.topic].app.conversation.handsOver && !view.cooperative;
  const isNews = movesIncident && outcome === 'accepted' && responsibility.notePromise(peer.oid, source);
  if (movesIncident && outcome === 'withdrawn') responsibility.noteWithdrawal(peer.oid, source);
  await room.settle(view, outcome);
  if (isRecorded && peer.isUsable) await recordAtPeer(world, call);
  if (isNews) await takeBackAt(world, call);
}

/** The calls that a room's dispatcher could make now. Outside calm schedules, the peer may enter nothing in its system. */
export async function calls(world: World, room: SdkRoom, outcome: Outcome): Promise<Move[]> {
  const { participants, dispatchers, schedule } = world;
  const { handsOver } = USAGES[schedule.topic].app.conversation;
  const views = await room.views();
  const isCurrent = (view: View, index: number): boolean =>
    !views.slice(index + 1).some((later) => later.peer === view.peer || isAcceptedHere(later));

  const moves: Move[] = [];
  for (const [index, view] of views.entries()) {
    if (view.role !== 'sender' || (handsOver && !isCurrent(view, index))) continue;
    const isOpen = itemsOf(view.state).every(({ status }) => status === 'pending' || status === 'accepted');
    if (schedule.isCalm && !isOpen) continue;
    const call = {
      room,
      view,
      outcome,
      peer: participants.find(({ oid }) => oid === view.peer) as Participant,
    };
    if (handsOver && !(await wouldAgree(dispatchers, call))) continue;
    for (const isRecorded of schedule.isCalm ? [true] : [false, true])
      moves.push({ between: [room.oid, view.peer], make: () => make(world, call, isRecorded) });
  }
  return moves;
}
