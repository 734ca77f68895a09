import { checkAgreement } from './check/agreement.js';
import { checkCauses } from './check/causes.js';
import { checkFreshness } from './check/freshness.js';
import { checkHolders } from './check/holders.js';
import { checkList } from './check/list.js';
import { hasAlarm, isAtRest, type Pair, pairsOf } from './check/pairs.js';
import { checkSettling } from './check/settling.js';
import { checkWaits } from './check/waits.js';
import { type Action, isFault, type Schedule } from './schedule.js';
import type { SharedDatabase } from './world/database.js';
import type { Move } from './world/dispatchers.js';
import type { Participant } from './world/participant.js';
import { calls } from './world/phone.js';
import { type VirtualTime, virtualTime } from './world/time.js';
import { World } from './world/world.js';

// An opening is sent until its `answerBy`. Its timeout, the wait for a status and a reply's second try follow.
const ALL_LIMITS_MS = 48_000;
const QUIET_CHECK_MS = 4000;

export interface Outcome {
  /** The broken rules. Each begins with its kind, up to a colon. */
  findings: string[];
  /** What the dispatchers did and saw, for a reader. */
  story: string[];
}

/** All that any dispatcher could do now, of one kind. */
async function movesOf(world: World, action: Action): Promise<Move[]> {
  const isUsable = (room: Participant): boolean => room.isUsable;
  const outcome = action === 'agree' ? 'accepted' : 'withdrawn';
  const moves =
    action === 'agree' || action === 'withdraw'
      ? world.rooms.filter(isUsable).map((room) => calls(world, room, outcome))
      : world.participants.filter(isUsable).map((room) => world.dispatchers.moves(action, room));
  return (await Promise.all(moves)).flat();
}

async function act(world: World, pairs: Pair[], action: Action, pick: number): Promise<string | undefined> {
  const moves = await movesOf(world, action);
  const move = moves[pick % moves.length];
  if (!move) return undefined;
  for (const pair of pairs.filter(({ oids }) => move.between.every((oid) => oids.includes(oid)))) {
    const isWatched = hasAlarm(world, pair) || (world.careless && pair.oids.includes(world.careless.oid));
    if (!isWatched) continue;
    if (await isAtRest(world, pair)) pair.agreedAt = Date.now();
    else pair.hasRaced = true;
  }
  await move.make();
  return `${move.between.join(' to ')}: ${action}`;
}

/** Whether waiting any longer could change nothing: all is delivered, and no time limit runs. */
async function isQuiet({ rooms, broker, faultsEndAt, participants }: World): Promise<boolean> {
  if (Date.now() <= faultsEndAt || broker.holdsAnythingBetween(participants.map(({ oid }) => oid)))
    return false;
  for (const room of rooms) if (!(await room.isAtRest())) return false;
  return true;
}

async function playSteps(
  world: World,
  pairs: Pair[],
  time: VirtualTime,
  note: (line: string) => void,
): Promise<void> {
  const { steps, isCalm } = world.schedule;
  for (const { after, what, pick } of steps) {
    await time.pass(after);
    if (isFault(what)) world.stage(what, pick);
    const line = isFault(what) ? `${what} ${pick}` : await act(world, pairs, what, pick);
    if (line) note(line);
  }
  await time.pass(1000);
  while (isCalm && (await act(world, pairs, 'accept', 0))) await time.pass(1000);
  world.endFaults();

  // A message that is delayed may start the time limits anew.
  const lastParcelAt = (): number =>
    Math.max(0, ...world.broker.parcels.map(({ committedAt = 0 }) => committedAt));
  const stepsEndAt = Math.max(Date.now(), world.faultsEndAt);
  while (Date.now() < Math.max(stepsEndAt, lastParcelAt()) + ALL_LIMITS_MS && !(await isQuiet(world)))
    await time.pass(QUIET_CHECK_MS);
}

async function findingsIn(world: World, pairs: Pair[]): Promise<string[]> {
  const findings: string[] = [];
  const checks = [
    checkAgreement(world, pairs),
    checkHolders(world, pairs),
    checkFreshness(world),
    checkWaits(world),
    checkCauses(world),
    checkList(world),
    checkSettling(world),
  ];
  for (const check of checks) for await (const finding of check) findings.push(finding);
  return findings;
}

function storyOf({ rooms, broker }: World, notes: [number, string][], startedAt: number): string[] {
  const events = rooms.flatMap(({ oid, handled }) =>
    handled.map(({ event, at }): [number, string] => [
      at,
      `    ${oid} sees ${event.type} ${event.alarm ?? ''}`,
    ]),
  );
  const parcels = broker.parcels.map(
    ({ envelope: { source, payload }, to, takenAt, mishap = '' }): [number, string] => [
      takenAt,
      `  ${source} sends to ${to}: ${payload.schemaId} ${/Address \d+|accepted|rejected|aborted/.exec(payload.data) ?? ''} ${mishap}`,
    ],
  );
  return [...notes, ...parcels, ...events]
    .sort(([a], [b]) => a - b)
    .map(([at, line]) => `${String(at - startedAt).padStart(6)} ms ${line.trimEnd()}`);
}

/** Plays a schedule on empty tables, lets every time limit run out, and checks the rules. */
export async function play(schedule: Schedule, database: SharedDatabase): Promise<Outcome> {
  await database.reset();
  const time = virtualTime(schedule.seed);
  const world = new World(schedule, database);
  const startedAt = Date.now();
  try {
    const pairs = pairsOf(world);
    const notes: [number, string][] = [];
    await world.start();
    await playSteps(world, pairs, time, (line) => notes.push([Date.now(), line]));
    return { findings: await findingsIn(world, pairs), story: storyOf(world, notes, startedAt) };
  } finally {
    const stopping = world.stop();
    await time.pass(3000);
    await stopping;
    time.end();
  }
}
