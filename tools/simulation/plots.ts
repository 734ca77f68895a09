import type { Action, Fault } from './schedule.js';

// Steps that are drawn one by one seldom get far: a ring takes seven in the right order. A plot is a sketch of such
// a story, and the seed fills in the rest.

/** One step of a plot. The seed chooses one entry of each list. */
export interface Beat {
  after: number[];
  what: (Action | Fault)[];
  /** For a fault: it strikes a room's message, and ends within the time limits or outlasts them. */
  lasts?: 'briefly' | 'long';
}

type What = Beat['what'];

const atOnce = (...what: What): Beat => ({ after: [0, 3, 3, 20], what });
const then = (...what: What): Beat => ({ after: [200], what });
const muchLater = (...what: What): Beat => ({ after: [14_000, 14_000, 24_000], what });
const forLong = (...what: Fault[]): Beat => ({ ...then(...what), lasts: 'long' });
const briefly = (...what: Fault[]): Beat => ({ ...then(...what), lasts: 'briefly' });

const OFFERED = [then('offer')];
const HANDED_OVER = [...OFFERED, then('accept')];
const PASSED_ON = [...HANDED_OVER, then('passOn'), then('accept')];
const RING = [...PASSED_ON, then('passOn'), then('accept')];
const MISHAP = forLong('forget', 'fail', 'delay', 'restartBroker');
const LOSS = forLong('forget', 'fail');
const CALL = ['agree', 'withdraw'] as const;
const END = ['reject', 'cancel', 'proceed'] as const;

export interface Plot {
  beats: Beat[];
  /** It has no fault and no race, so a calm schedule can begin with it. */
  isSmooth?: boolean;
  /** Whatever else must hold for it to be played out. */
  needs?: 'handing over' | 'two origins' | 'careless sender' | 'no completion';
}

const smooth = (...beats: Beat[]): Plot => ({ beats, isSmooth: true });
const journey = (...beats: Beat[]): Plot => ({ beats, isSmooth: true, needs: 'handing over' });
const trouble = (...beats: Beat[]): Plot => ({ beats });
const given = (needs: NonNullable<Plot['needs']>, ...beats: Beat[]): Plot => ({ beats, needs });

const ASKED_TWO = [...OFFERED, then('offerElsewhere')];

/** The seeds take these in turn. */
export const PLOTS: Plot[] = [
  smooth(...HANDED_OVER),
  smooth(...OFFERED, then(...CALL), then('accept', 'reject', 'passOn')),
  journey(...HANDED_OVER, then('handBack'), then('accept', 'reject', 'reject'), then('change')),
  journey(...PASSED_ON, then('change', 'repeat')),
  journey(...RING, then('passOn', 'handBack'), then('accept', 'agree'), then('passOn')),
  given('handing over', ...RING, then('passOn')),
  journey(then('workTogether'), then('accept'), then('offerElsewhere'), then('accept')),
  journey(...HANDED_OVER, then('workTogether'), then('accept'), then('change')),
  given('handing over', ...ASKED_TWO, then('accept'), then('proceed'), then('accept')),
  given('handing over', ...ASKED_TWO, then('accept'), then('agree'), then('agree')),
  journey(...OFFERED, then('withdraw'), then('passOn'), then('passOn')),
  given('handing over', ...ASKED_TWO, then('accept'), then('handBack'), then('accept'), then('accept')),
  given('handing over', ...OFFERED, then('askAhead'), then('accept'), then('reject')),
  given('no completion', ...HANDED_OVER, then('proceed', 'proceed', 'cancel'), then('change', 'repeat')),
  given('two origins', then('offer'), atOnce('offer'), atOnce('offer', 'accept')),
  given('two origins', then('offer'), muchLater('offer')),

  // An outage, and the call that it leads to.
  trouble(MISHAP, then('offer'), muchLater(...CALL), then('accept', 'reject', 'passOn', 'resolve')),
  // The call is overtaken by events, and the opening goes out after all.
  trouble(LOSS, then('offer'), then(...CALL), LOSS, then('resend')),
  // Nobody knows whether the broker has it.
  trouble(then('loseReply'), then('offer'), atOnce('restartBroker', ...CALL)),
  // The answer does not get through, even at the second try.
  trouble(...OFFERED, forLong('fail'), then('accept', 'reject'), forLong('restartBroker'), then('resend')),
  // A change passes the end of its conversation.
  trouble(...OFFERED, briefly('delay'), then('reject'), then('change')),
  trouble(...HANDED_OVER, then('cancel', 'proceed'), atOnce('change')),
  // A form is overtaken by the next one.
  trouble(forLong('delay', 'forget'), then('offer'), then('change'), then('accept'), then('resend')),
  given('careless sender', forLong('delay'), then('offer'), then('change'), then('reject')),
  // A room cannot show what comes, and then its dispatchers work through the list.
  trouble(
    forLong('dropApps', 'failHandler'),
    ...ASKED_TWO,
    muchLater('change'),
    muchLater('accept', 'dismiss'),
    then('resolve'),
  ),
];

/** What can happen at any point of a schedule with faults. */
export const TWISTS: Beat[][] = [
  [then('change'), atOnce(...END, 'handBack', ...CALL)],
  [then('accept', ...END), atOnce('change', ...CALL)],
  [MISHAP, then('change', 'accept', 'passOn'), muchLater('resend', 'resolve', 'repeat', ...CALL)],
  [then(...CALL), then('accept', 'reject', 'proceed', 'resend', 'passOn')],
  [
    forLong('dropApps', 'failHandler', 'stopRoom'),
    then('offer', 'change'),
    muchLater('redrive', 'dismiss', 'accept'),
  ],
];
