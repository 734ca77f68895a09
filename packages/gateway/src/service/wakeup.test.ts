import { expect, it, vi } from 'vitest';
import { Wakeup } from './wakeup.js';

it('a reader does not sleep through a wake-up that came during its query, and wakes without any', async () => {
  vi.useFakeTimers();
  const wakeup = new Wakeup();
  const { round } = wakeup;
  wakeup.wake();
  await wakeup.after(round);

  const woken = vi.fn();
  wakeup.after(wakeup.round).then(woken);
  await vi.advanceTimersByTimeAsync(499);
  expect(woken).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect([woken.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
  vi.useRealTimers();
});

it('readers share a query, but none that began before the last wake-up', async () => {
  const wakeup = new Wakeup();
  let count = 0;
  const ask = (key) => wakeup.shared(key, async () => ++count);
  const answers = [ask('a'), ask('a'), ask('b')];
  wakeup.wake();
  expect(await Promise.all([...answers, ask('a')])).toEqual([1, 1, 2, 3]);
});
