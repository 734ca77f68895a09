import { MAX_KEY_LENGTH } from '../issue/limits.js';
import type { Shape } from './shape.js';

/** The field that a key means beyond doubt: its name or its alias, in any letter case. */
export function fieldMeantBy(key: string, shape: Shape): string | undefined {
  const lower = key.toLowerCase();
  return [...(shape.fields ?? [])].find(
    ([name, { marks }]) => name.toLowerCase() === lower || marks?.alias?.toLowerCase() === lower,
  )?.[0];
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let line = 0; line < a.length; line++) {
    const above = row;
    let left = 0;
    row = above.map((cost, column) => {
      const replace = (above[column - 1] ?? cost) + +(a[line] !== b[column - 1]);
      left = column ? Math.min(cost + 1, left + 1, replace) : line + 1;
      return left;
    });
  }
  return row[b.length] as number;
}

/** The known field that a key most resembles, unless it resembles none. Only ever a suggestion. */
export function nearestField(key: string, shape: Shape): string | undefined {
  const given = key.slice(0, MAX_KEY_LENGTH).toLowerCase();
  let nearest: string | undefined;
  let leastDifference = 0.51;
  for (const [name] of shape.fields ?? []) {
    const known = name.toLowerCase();
    const share = editDistance(given, known) / Math.max(given.length, known.length);
    // "latitude" is far from "lat" by edits, and close by any reader's measure.
    const extendsOther = given.length > 2 && (given.startsWith(known) || known.startsWith(given));
    const difference = extendsOther ? share / 2 : share;
    if (difference < leastDifference) [nearest, leastDifference] = [name, difference];
  }
  return nearest;
}
