import { say, type Text } from '../text.js';

export const SPELLINGS = {
  title: say(
    'One opening, as other platforms write it',
    'Eine Anfrage, wie andere Plattformen sie schreiben',
  ),
  taken: (count: number): Text =>
    say(
      `The system took each of ${count} spellings.`,
      `Das System hat jede der ${count} Schreibweisen angenommen.`,
    ),
};
