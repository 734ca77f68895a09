import { isWaiting } from './crossing.js';
import { giveUp } from './delivery.js';
import type { Ledger } from './ledger.js';
import type { Tracked } from './model.js';
import { handoverStatus, isEarlier, isHandedBack, isRunning, movesOf } from './running.js';

// Who holds an incident or a transport, as far as this room can know. Whoever accepts it holds it, from whichever
// peer it has come. An offer that waits for its answer has moved nothing yet.

export function isTaken(tracked: Tracked): boolean {
  const status = handoverStatus(tracked);
  const { settled } = tracked;
  if (status !== undefined && settled)
    return settled.outcome === 'accepted' && (status !== 'aborted' || settled.hasOverruled);
  return status === 'accepted' || status === 'completed';
}

/** Whether this room has accepted a peer's offer. An abort gives nothing back to that peer. */
export function isAcceptedHere(tracked: Tracked): boolean {
  return tracked.role === 'receiver' && tracked.isAnswered && handoverStatus(tracked) !== 'rejected';
}

/** The own offers that a peer has taken since this room last accepted the thing itself. */
function holdersOf(ledger: Ledger, tracked: Tracked): Tracked[] {
  const moves = movesOf(ledger, tracked);
  const since = moves.slice(moves.findLastIndex(isAcceptedHere) + 1);
  return since.filter((each) => each.role === 'sender' && isTaken(each));
}

export function isAcceptedTwice(ledger: Ledger, accepted: Tracked): boolean {
  const holders = holdersOf(ledger, accepted);
  const isRival = ({ peer, appId }: Tracked): boolean => peer !== accepted.peer && appId === accepted.appId;
  return holders.includes(accepted) && holders.some(isRival);
}

/** The own offer by which what a peer has offered has gone on to another room, unless it has come back since. */
export function passedOnBy(ledger: Ledger, received: Tracked): Tracked | undefined {
  return holdersOf(ledger, received).findLast(
    (own) => isEarlier(received, own) && own.peer !== received.peer,
  );
}

/** The own offers of the same thing to other rooms that have not answered yet, and may still take it as it was. */
export function offeredOnBy(ledger: Ledger, received: Tracked): Tracked[] {
  const isAwaited = (own: Tracked): boolean =>
    isRunning(ledger, own) && isWaiting(ledger, own) && !own.settled;
  return movesOf(ledger, received).filter(
    (own) =>
      own.role === 'sender' && own.peer !== received.peer && isEarlier(received, own) && isAwaited(own),
  );
}

/** Whether a peer holds by this own offer what the room has rejected, so that its sender looks for help elsewhere. */
export function isPassedOnAndRejected(ledger: Ledger, own: Tracked): boolean {
  const moves = movesOf(ledger, own);
  const received = moves.filter((each) => each.role === 'receiver' && isEarlier(each, own));
  const isRejected = (each: Tracked): boolean =>
    each.peer !== own.peer && handoverStatus(each) === 'rejected';
  return moves[0]?.role === 'receiver' && received.every(isRejected) && holdersOf(ledger, own).includes(own);
}

/** Whether this room has accepted the thing from another peer than the one to which it made this offer. */
export function hasReturnedElsewhere(ledger: Ledger, own: Tracked): boolean {
  return (ledger.conversation(own.handedBackBy) ?? own).peer !== own.peer;
}

/** What an own answer means beyond its conversation. `lanes` are those that the caller has locked. */
export function followAnswer(ledger: Ledger, tracked: Tracked, wasAccepted: boolean, lanes: string[]): void {
  if (wasAccepted !== isAcceptedHere(tracked)) takeBack(ledger, tracked, lanes);
  const onward = handoverStatus(tracked) === 'rejected' && passedOnBy(ledger, tracked);
  if (onward && isPassedOnAndRejected(ledger, onward)) ledger.list('crossed', tracked);
}

/** Ends the own offers from before this room last accepted the thing. */
function takeBack(ledger: Ledger, tracked: Tracked, lanes: string[]): void {
  const moves = movesOf(ledger, tracked);
  const accepted = moves.findLast(isAcceptedHere);
  if (!accepted) return;
  for (const own of moves) {
    if (own.role !== 'sender' || !isEarlier(own, accepted) || !lanes.includes(own.lane)) continue;
    if (own.hasEnded || isHandedBack(ledger, own)) continue;
    ledger.update(own, { handedBackBy: accepted.id });
    // A form that went out now would send a second ambulance.
    for (const form of ledger.openingsOf(own.id)) giveUp(ledger, form);
  }
}
