import type { Action, Fault } from './schedule.js';

// Steps that are drawn one by one seldom get far: a ring takes seven in the right order. A plot is a sketch of such
// a story, and the seed fills in the rest.

/** One step of a plot. The seed chooses one entry of each list. */
export interface Beat {
  after: number[];
  what: (Action | Fault)[];
  /** For a fault: it strikes a room's message, and outlasts the time limits. */
  isLong?: boolean;
}

type What = Beat['what'];

const atOnce = (...what: What): Beat => ({ after: [0, 3, 3, 20], what });
const then = (...what: What): Beat => ({ after: [200], what });
const muchLater = (...what: What): Beat => ({ after: [14_000, 14_000, 24_000], what });
const forLong = (...what: Fault[]): Beat => ({ ...then(...what), isLong: true });

const OFFERED = [then('offer')];
const HANDED_OVER = [...OFFERED, then('accept')];
const PASSED_ON = [...HANDED_OVER, then('passOn'), then('accept')];
const RING = [...PASSED_ON, then('passOn'), then('accept')];
const MISHAP = forLong('forget', 'fail', 'delay', 'restartBroker');
const CALL = ['agree', 'withdraw'] as const;

/** Beginnings for any app, without a fault. */
export const BEGINNINGS: Beat[][] = [
  OFFERED,
  HANDED_OVER,
  [...OFFERED, then(...CALL)],
  [...HANDED_OVER, then('change'), then('proceed')],
];

/** Beginnings for the apps that hand something over, without a fault. */
export const JOURNEYS: Beat[][] = [
  [...HANDED_OVER, then('handBack'), then('accept', 'reject'), then('change', 'passOn')],
  [...HANDED_OVER, then('proceed'), then('change', 'repeat')],
  [...PASSED_ON, then('change', 'repeat', 'handBack')],
  [...RING, then('passOn')],
  [...RING, then('passOn'), then('agree'), then('passOn')],
  [then('workTogether'), then('accept'), then('passOn', 'workTogether'), then('accept')],
  [...HANDED_OVER, then('workTogether'), then('accept'), then('change')],
  [
    ...OFFERED,
    then('offer'),
    then('offer'),
    then('accept', 'agree'),
    then('proceed'),
    then('accept', 'agree'),
  ],
];

/** Beginnings in which the first offer goes wrong. */
export const BAD_STARTS: Beat[][] = [
  // An outage, and the call that it leads to.
  [MISHAP, then('offer'), muchLater(...CALL), then('accept', 'reject', 'passOn', 'resolve')],
  // The call is overtaken by events, and the opening goes out after all.
  [MISHAP, then('offer'), then(...CALL), MISHAP, then('resend', 'resend', 'change')],
  // A form is overtaken by the next one and by the answer to that.
  [
    forLong('delay', 'forget'),
    then('offer'),
    then('change'),
    then('reject', 'accept'),
    then('resend', 'cancel'),
  ],
  // Nobody knows whether the broker has it.
  [then('loseReply'), then('offer'), atOnce('restartBroker', ...CALL)],
  // The answer does not get through, even at the second try.
  [
    ...OFFERED,
    forLong('fail', 'forget'),
    then('accept', 'reject'),
    muchLater('resolve'),
    MISHAP,
    then('resend'),
  ],
];

/** What can happen at any point of a schedule with faults. */
export const TWISTS: Beat[][] = [
  [then('change'), atOnce('reject', 'cancel', 'proceed', 'handBack', ...CALL)],
  [then('accept', 'reject', 'cancel'), atOnce('change', ...CALL)],
  [MISHAP, then('change', 'accept', 'passOn'), muchLater('resend', 'resolve', 'repeat', ...CALL)],
  [then(...CALL), then('accept', 'reject', 'proceed', 'resend', 'passOn')],
  [
    forLong('dropApps', 'failHandler', 'stopRoom'),
    then('offer', 'change'),
    muchLater('redrive', 'dismiss', 'accept'),
  ],
];
