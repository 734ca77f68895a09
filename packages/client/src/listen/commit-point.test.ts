import { expect, it } from 'vitest';
import { commitPoint } from './commit-point.js';

/** A queue is written as its ids. A ? marks a message that is not settled, and - one without an id. */
function pointOf(queue, isFull) {
  const deliveries = queue.split(' ').map((word) => ({
    sequenceId: word.startsWith('-') ? undefined : BigInt(word.replace('?', '')),
    isSettled: !word.endsWith('?'),
  }));
  const point = commitPoint({ deliveries, isFull }, ({ isSettled }) => isSettled);
  return point === undefined ? undefined : Number(point);
}

it.each([
  ['1 2 3', 3],
  ['10 20 30', 30],
  ['9 10 100', 100],
  ['1 2? 3', 1],
  ['1? 2 3', undefined],
  ['500 1 2 3', 500],
  ['500 1 2? 3', 1],
  ['2 1? 3', undefined],
  ['1 2 2? 3', 1],
  ['1 2? 2 3', 1],
  ['1 -? 2', 2],
  ['-', undefined],
])('of the whole queue %s is %s', (queue, point) => expect(pointOf(queue, false)).toBe(point));

const twenty = Array.from({ length: 18 }, (_, index) => index + 1).join(' ');

it.each([
  ['500', undefined],
  ['500 1', 1],
  ['1 500', 1],
  ['500 501 502 1', 1],
  ['10 20 30', 20],
  ['10 20? 30', 10],
  [`${twenty} 500 501`, 18],
])('of the full batch %s is %s', (queue, point) => expect(pointOf(queue, true)).toBe(point));
