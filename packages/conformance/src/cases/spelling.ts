import { isAnsweredApp } from '../messages/apps.js';
import { type Fields, fieldNamesIn, invent, SPECIAL_TEXT } from '../messages/invent.js';
import { type Spelling, withPoint } from '../messages/spellings.js';
import { TRAITS, type Trait } from '../scene/traits.js';
import { judgeTrials } from '../trials/judge.js';
import type { Trial } from '../trials/trial.js';
import type { Case } from './case.js';
import { freeText, fullMessage } from './reading.js';
import { SPELLINGS } from './spelling.words.js';

const USUAL: Spelling = {
  time: undefined,
  uuid: undefined,
  number: undefined,
  isReversed: false,
  isIndented: false,
  isEscaped: false,
};

/** `fields` are those in which the spelling shows. */
function trialOf({ name, spelling, cause }: Trait, fields: Fields = {}, usual = USUAL): Trial {
  return { name, options: { spelling, fields }, twin: { ...cause, options: { spelling: usual } } };
}

const IN_EVERY_OPENING: Trial[] = [
  ...[
    TRAITS.seconds,
    TRAITS.hundredths,
    TRAITS.microseconds,
    TRAITS.ticks,
    TRAITS.nanoseconds,
    TRAITS.zeroOffset,
  ].map((trait) => trialOf(trait)),
  // The schema allows any offset, while the text wants UTC.
  { ...trialOf(TRAITS.summerTime), isDoubtful: true },
  ...[TRAITS.upperCase, TRAITS.version7, TRAITS.reversed, TRAITS.indented].map((trait) => trialOf(trait)),
];

const IN_OPTIONAL_FIELDS: Trial[] = [
  {
    ...trialOf(TRAITS.escaped, { additionalInformation: `${SPECIAL_TEXT}, Süd/West` }),
    restsOn: freeText.name,
  },
  ...[
    trialOf(TRAITS.wholeDegrees, { coordinate: undefined, lat: 53, lon: 10 }, { number: withPoint }),
    trialOf(TRAITS.exponent, { coordinate: undefined }),
    trialOf(TRAITS.point, { age: undefined, eCallData: undefined, numberOfPassengers: undefined }),
  ].map((trial) => ({ ...trial, restsOn: fullMessage.name })),
];

export const spellings: Case = {
  name: 'spellings',
  duty: 'spellings',
  kind: 'active',
  title: SPELLINGS.title,
  isFor: isAnsweredApp,
  provokes: true,
  run(scene) {
    const hasPlace = ({ options: { fields = {} } }: Trial): boolean =>
      fieldNamesIn(invent(scene.opening, 'usual', fields)).some((name) => name in fields);
    const trials = [...IN_EVERY_OPENING, ...IN_OPTIONAL_FIELDS.filter(hasPlace)];
    return judgeTrials(scene, trials, SPELLINGS.taken(trials.length));
  },
};
