import { setImmediate as idle } from 'node:timers/promises';
import { install } from '@sinonjs/fake-timers';
import { seeded } from '../random.js';

const START = Date.parse('2026-05-12T14:00:00Z');

export interface VirtualTime {
  /** Fires each timer that becomes due, and lets all work that it starts come to rest before the next. */
  pass(milliseconds: number): Promise<void>;
  end(): void;
}

/** Replaces the clocks, the timers and `Math.random`. PGlite reads the same clock, so the SQL follows it too. */
export function virtualTime(seed: number): VirtualTime {
  const clock = install({
    now: START,
    toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'],
    // PGlite may have set a timer before.
    shouldClearNativeTimers: true,
  });
  const realRandom = Math.random;
  Math.random = seeded(seed);

  return {
    async pass(milliseconds) {
      let isOver = false;
      clock.setTimeout(() => {
        isOver = true;
      }, milliseconds);
      for (await idle(); !isOver; await idle()) clock.next();
    },
    end() {
      Math.random = realRandom;
      clock.uninstall();
    },
  };
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
