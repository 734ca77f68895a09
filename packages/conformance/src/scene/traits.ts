// The spellings that the run sends, each with the words for it.
import {
  asVersion7,
  inSummerTime,
  inUpperCase,
  type Spelling,
  withExponent,
  withFraction,
  withPoint,
} from '../messages/spellings.js';
import { say, type Text } from '../text.js';

/** Why a system cannot read a spelling. */
export interface Cause {
  id: string;
  /** The run's usual spelling. It goes on from "the same opening was answered". */
  name: Text;
  advice: Text;
}

export interface Trait {
  /** Goes on from "an opening". */
  name: Text;
  spelling: Spelling;
  cause: Cause;
}

const EXAMPLE = '2026-05-12T14:03:20.123Z';

const TIME: Cause = {
  id: 'time',
  name: say(`with times such as ${EXAMPLE}`, `mit Zeiten wie ${EXAMPLE}`),
  advice: say(
    'Read times with a parser for RFC 3339, and not with a fixed pattern. The fraction has any length or is missing, and the zone is Z or an offset.',
    'Lesen Sie Zeiten mit einem Parser für RFC 3339 und nicht mit einem festen Muster. Der Sekundenbruchteil ist beliebig lang oder fehlt, und die Zone ist Z oder ein Offset.',
  ),
};
const UUID: Cause = {
  id: 'uuid',
  name: say('with UUIDs of version 4 in lower case', 'mit kleingeschriebenen UUIDs der Version 4'),
  advice: say(
    'A UUID may have any version, and its case means nothing.',
    'Eine UUID darf jede Version haben, und Groß- oder Kleinschreibung bedeutet nichts.',
  ),
};
const NUMBER: Cause = {
  id: 'number',
  name: say('with its numbers written in another way', 'mit anders geschriebenen Zahlen'),
  advice: say(
    'In JSON, 53, 53.0 and 5.3E1 are the same number.',
    'In JSON sind 53, 53.0 und 5.3E1 dieselbe Zahl.',
  ),
};
const ORDER: Cause = {
  id: 'order',
  name: say('with its members in the order of the schema', 'mit den Feldern in der Reihenfolge des Schemas'),
  advice: say(
    'The order of members means nothing. Sort them when you verify the signature.',
    'Die Reihenfolge der Felder bedeutet nichts. Sortieren Sie sie, wenn Sie die Signatur prüfen.',
  ),
};
const WHITE_SPACE: Cause = {
  id: 'white-space',
  name: say('without white space', 'ohne Leerraum'),
  advice: say(
    'Read data with a JSON parser, and hash it as the text that came.',
    'Lesen Sie data mit einem JSON-Parser, und hashen Sie es als den Text, der kam.',
  ),
};
const ESCAPES: Cause = {
  id: 'escapes',
  name: say('without those escapes', 'ohne diese Maskierungen'),
  advice: WHITE_SPACE.advice,
};

function times(time: (time: string) => string): Trait {
  const example = time(EXAMPLE);
  return {
    name: say(`with times such as ${example}`, `mit Zeiten wie ${example}`),
    spelling: { time },
    cause: TIME,
  };
}

function trait(en: string, de: string, spelling: Spelling, cause: Cause): Trait {
  return { name: say(en, de), spelling, cause };
}

export const TRAITS = {
  // Java, Python and Go leave out a fraction of zero.
  seconds: times(withFraction(0)),
  // Go and System.Text.Json drop the zeros at its end.
  hundredths: times(withFraction(2)),
  // Python, .NET and Java, in this order.
  microseconds: times(withFraction(6)),
  ticks: times(withFraction(7)),
  nanoseconds: times(withFraction(9)),
  zeroOffset: times(withFraction(3, '+00:00')),
  summerTime: times(inSummerTime),
  /** Breaks most fixed patterns at once, for where a tester must look at each message. */
  oddTime: times(withFraction(8, '+00:00')),

  upperCase: trait('with UUIDs in upper case', 'mit großgeschriebenen UUIDs', { uuid: inUpperCase }, UUID),
  version7: trait('with UUIDs of version 7', 'mit UUIDs der Version 7', { uuid: asVersion7 }, UUID),
  wholeDegrees: trait(
    'with a coordinate such as 53',
    'mit einer Koordinate wie 53',
    { number: undefined },
    NUMBER,
  ),
  point: trait(
    'with a whole number such as 2.0',
    'mit einer ganzen Zahl wie 2.0',
    { number: withPoint },
    NUMBER,
  ),
  exponent: trait(
    'with a number such as 5.29651E1',
    'mit einer Zahl wie 5.29651E1',
    { number: withExponent },
    NUMBER,
  ),
  reversed: trait(
    'with its members in reverse order',
    'mit den Feldern in umgekehrter Reihenfolge',
    { isReversed: true },
    ORDER,
  ),
  indented: trait(
    'with line breaks and indentation in data',
    'mit Zeilenumbrüchen und Einrückung in data',
    { isIndented: true },
    WHITE_SPACE,
  ),
  escaped: trait(
    'with escapes such as \\u00fc and \\/ in data',
    'mit Maskierungen wie \\u00fc und \\/ in data',
    { isEscaped: true },
    ESCAPES,
  ),
};
