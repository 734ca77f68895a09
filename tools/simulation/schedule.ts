import { type Beat, PLOTS, type Plot, TWISTS } from './plots.js';
import { oneOf, type Random, seeded, weighted } from './random.js';

const ACTIONS = {
  offer: 5,
  handBack: 4,
  offerElsewhere: 1,
  askAhead: 1,
  passOn: 4,
  workTogether: 2,
  change: 6,
  changeBack: 1,
  repeat: 1,
  addResource: 2,
  accept: 9,
  reject: 4,
  proceed: 4,
  cancel: 3,
  // Both are calls, after which the sender settles its opening.
  agree: 3,
  withdraw: 3,
  text: 1,
  resend: 2,
  redrive: 2,
  dismiss: 1,
  resolve: 3,
};

const FAULTS = {
  loseRequest: 2,
  loseReply: 2,
  delay: 6,
  double: 1,
  fail: 2,
  forget: 2,
  restartBroker: 1,
  stopRoom: 2,
  dropApps: 1,
  failHandler: 1,
};

export type Action = keyof typeof ACTIONS;
export type Fault = keyof typeof FAULTS;
export type Topic = 'handover' | 'booking' | 'bookingDraft' | 'resources' | 'lookup';

/** One thing that happens. It names no room, so it still makes sense when the steps before it are taken out. */
export interface Step {
  /** The milliseconds since the step before. */
  after: number;
  what: Action | Fault;
  /** Chooses among whatever is possible at that moment: who acts, or how long a fault lasts. */
  pick: number;
}

export interface Schedule {
  /** Decides the network's latencies and the rooms' jitter. */
  seed: number;
  topic: Topic;
  /** No faults, and dispatchers who answer in time and take turns. Any alarm is then a false one. */
  isCalm?: boolean;
  /** Two rooms have had the same call, and both take themselves for responsible. */
  hasTwoOrigins?: boolean;
  /** The registry says that the first room takes no completion, and so no abort either. */
  hasRoomWithoutCompletion?: boolean;
  /** Makes the third room a peer that is not built on this SDK. */
  careless?: { clockErrorMs: number; keepsTimestamp: boolean };
  steps: Step[];
}

const TOPICS = weighted<Topic>({ handover: 8, booking: 4, bookingDraft: 1, resources: 6, lookup: 1 });
const HOUR = 3_600_000;
// From "at the same moment" to "after the time limits".
const GAPS = [0, 3, 3, 20, 20, 200, 200, 800, 800, 800, 2500, 2500, 14_000];
const CALM_GAP = 1200;
// With these, a fault strikes a room's own message, and lasts as long as a plot asks.
const PICKS = { briefly: [1, 2, 6, 8, 12, 13], long: [4, 9, 14, 24, 29, 34, 44, 49, 54] };

export function isFault(what: Step['what']): what is Fault {
  return what in FAULTS;
}

/** Leaves out some kinds at random. A schedule with few kinds of steps meets their rare combinations sooner. */
function someOf<Key extends string>(random: Random, weights: Record<Key, number>): Key[] {
  const kept = Object.keys(weights).filter(() => random() < 0.7);
  const all = weighted(weights);
  return kept.length > 0 ? all.filter((key) => kept.includes(key)) : all;
}

function topicFor(random: Random, { needs }: Plot): Topic {
  if (needs === 'no completion') return 'handover';
  const handsOver = (topic: Topic): boolean => topic !== 'resources' && topic !== 'lookup';
  return oneOf(random, needs === 'handing over' ? TOPICS.filter(handsOver) : TOPICS);
}

function stepsOf(random: Random, plot: Plot, isCalm: boolean): Step[] {
  const actions: Action[] = [...someOf(random, ACTIONS), 'accept', 'accept'];
  const faults = someOf(random, FAULTS);
  const faultRate = isCalm ? 0 : oneOf(random, [0, 0, 0.1, 0.2, 0.3]);
  const stepOf = ({ after, what, lasts }: Beat): Step => ({
    after: isCalm ? CALM_GAP : oneOf(random, after),
    what: oneOf(random, what),
    pick: lasts ? oneOf(random, PICKS[lasts]) : Math.floor(random() * 60),
  });
  const anyOf = (what: Beat['what']): Beat => ({ after: GAPS, what });

  const beats = [...plot.beats];
  // A further alarm would cover up what has gone wrong before, so some schedules end with their beginning.
  const length =
    beats.length + oneOf(random, isCalm || plot.needs === 'two origins' ? [6, 12, 18] : [0, 0, 4, 8, 16]);
  while (beats.length < length) {
    if (random() < faultRate) beats.push(anyOf(faults));
    else beats.push(...(!isCalm && random() < 0.2 ? oneOf(random, TWISTS) : [anyOf(actions)]));
  }
  return beats.map(stepOf);
}

export function scheduleOf(seed: number): Schedule {
  const random = seeded(seed);
  const plot = PLOTS.at(seed % PLOTS.length) as Plot;
  const topic = topicFor(random, plot);
  const isCalm = plot.isSmooth === true && random() < 0.6;
  const hasTwoOrigins = plot.needs === 'two origins';
  const hasRoomWithoutCompletion =
    plot.needs === 'no completion' || (!isCalm && topic === 'handover' && random() < 0.15);
  const isCarelessSender = plot.needs === 'careless sender' && random() < 0.7;
  const careless = (isCarelessSender || (!isCalm && random() < 0.25)) && {
    clockErrorMs: oneOf(random, [0, 0, -2 * HOUR, -30_000, 30_000, HOUR]),
    keepsTimestamp: isCarelessSender || random() < 0.5,
  };
  return {
    seed,
    topic,
    ...(isCalm && { isCalm }),
    ...(hasTwoOrigins && { hasTwoOrigins }),
    ...(hasRoomWithoutCompletion && { hasRoomWithoutCompletion }),
    ...(careless && { careless }),
    steps: stepsOf(random, plot, isCalm),
  };
}
