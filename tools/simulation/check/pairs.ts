import type { RoomEvent } from '@ucri2/control-room';
import type { Participant } from '../world/participant.js';
import { takesCompletion } from '../world/registry.js';
import type { Handled, SdkRoom } from '../world/sdk-room.js';
import { itemsOf } from '../world/topics.js';
import type { World } from '../world/world.js';

/** Two rooms, and what is known of the story between them. */
export interface Pair {
  oids: string[];
  members: Participant[];
  /** Those of them that are never told that an incident is completed. */
  withoutCompletion: string[];
  /** An alarm from before this time excuses nothing, since the two have agreed in between. */
  agreedAt: number;
  /** Whether a dispatcher has acted while the two did not agree, so that messages may have crossed. */
  hasRaced: boolean;
}

export function pairsOf({ participants, schedule }: World): Pair[] {
  return participants.flatMap((first, index) =>
    participants.slice(index + 1).map((second) => ({
      oids: [first.oid, second.oid],
      members: [first, second],
      withoutCompletion: [first.oid, second.oid].filter((oid) => !takesCompletion(schedule, oid)),
      agreedAt: 0,
      hasRaced: false,
    })),
  );
}

/** A reminder of the own dispatcher is left out, since a room may run without `remindAfter`. */
export function isAlarm({ type, alarm, conversation }: RoomEvent): boolean {
  if (type === 'overdue') return conversation.role === 'sender';
  return type === 'undelivered' || type === 'dead-letter' || alarm !== undefined;
}

function isAbout({ event }: Handled, { oids }: Pair): boolean {
  const peer = event.conversation?.peer;
  // An alarm without a conversation does not say whom to phone, so it counts for each of the room's peers.
  const isAboutText = event.type === 'undelivered' && event.conversation === undefined;
  return !isAboutText && (peer === undefined || oids.includes(peer));
}

export function roomsOf(world: World, { oids }: Pair): SdkRoom[] {
  return world.rooms.filter(({ oid }) => oids.includes(oid));
}

export function hasAlarm(world: World, pair: Pair): boolean {
  return roomsOf(world, pair).some(({ handled }) =>
    handled.some((each) => each.at >= pair.agreedAt && isAlarm(each.event) && isAbout(each, pair)),
  );
}

/** One thing that was asked for: who asked, its address and its status. */
interface Line {
  key: string;
  asker: string;
  status: string;
  facts: string;
  isSettled: boolean;
  /** All that its conversation asks for. */
  group: string;
}

async function linesOf(room: Participant, peer: string): Promise<Line[]> {
  const lines = (await room.views())
    .filter((view) => view.peer === peer)
    .flatMap(({ role, opening, state, settled }) =>
      itemsOf(state).map(({ id, status }) => ({
        key: `${role === 'sender' ? room.oid : peer} asks ${state.requests ? id : id.slice(0, 4)}`,
        asker: role === 'sender' ? room.oid : peer,
        status,
        facts: [opening.issue, status, state.plannedPickupTime].filter(Boolean).join(', '),
        isSettled: settled !== undefined,
        group: itemsOf(state)
          .map((item) => item.id)
          .join(),
      })),
    );
  // The sort is stable, so offers of the same thing stay in their order.
  return lines.sort((a, b) => a.key.localeCompare(b.key));
}

/** The lines that both rooms must have. `all` has those of both. */
function currentOf(lines: Line[], all: Line[][]): Line[] {
  return lines.filter(({ key, status }, index) => {
    const isNewest = lines[index + 1]?.key !== key;
    // What was settled by phone counts in place of the messages, which the peer's system may never have got.
    const ofSender = all
      .map((each) => each.filter((line) => line.key === key))
      .find((each) => each.some(({ isSettled }) => isSettled));
    if (ofSender) return isNewest && !ofSender.at(-1)?.isSettled;
    // A rejected offer that was made again is history. The other room may have taken the two for one and its change.
    return isNewest || status !== 'rejected';
  });
}

/** What each of the two holds, unless they agree. */
export async function disagreement(
  { members, withoutCompletion }: Pair,
  { isStrict = false } = {},
): Promise<string | undefined> {
  const [first, second] = members as [Participant, Participant];
  const all = [await linesOf(first, second.oid), await linesOf(second, first.oid)];
  function textOf({ key, facts, asker, status, group }: Line): string {
    if (isStrict) return `${key}: ${facts}`;
    // If the peer has made one conversation of two requests, it shows a rejected resource under the other's address.
    const isRegrouped = all.flat().some((line) => line.key === key && line.group !== group);
    if (status === 'rejected' && isRegrouped) return `${key}: ${status}`;
    return `${key}: ${withoutCompletion.includes(asker) ? facts.replace('completed', 'accepted') : facts}`;
  }
  const [here, there] = all.map((lines) => (isStrict ? lines : currentOf(lines, all)).map(textOf).join('; '));
  return here === there ? undefined : `${first.oid} holds [${here}], and ${second.oid} holds [${there}]`;
}

/** Whether the two agree, and nothing that either has sent is still under way, lost or set aside. */
export async function isAtRest(world: World, pair: Pair): Promise<boolean> {
  if (world.broker.holdsAnythingBetween(pair.oids) || (await disagreement(pair, { isStrict: true })))
    return false;
  for (const room of roomsOf(world, pair)) {
    const own = await room.ownMessages(pair.oids.find((oid) => oid !== room.oid));
    if (own.some(({ delivery }) => delivery !== 'delivered') || (await room.deadLetters()).length > 0)
      return false;
  }
  return true;
}
