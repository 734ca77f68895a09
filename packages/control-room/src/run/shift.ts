import { pause } from '@ucri2/client/internal/connection';
import type { Core } from '../core.js';
import { backOff } from '../waiting.js';
import type { Bell } from './bell.js';

/** What the workers of one call of `run` share. */
export interface Shift {
  core: Core;
  signal: AbortSignal;
  /** Tells the user of a fault that the room outlives. It never throws. */
  report: (error: unknown) => void;
  bells: { outbox: Bell; events: Bell };
}

// Short, since a deadline may be waiting for the database to return.
const LONGEST_PAUSE_MS = 2000;

/** Calls `round` again and again until the shift ends, with a pause after each failure. */
export async function repeat({ signal, report }: Shift, round: () => Promise<void>): Promise<void> {
  for (let failures = 0; !signal.aborted; ) {
    try {
      await round();
      failures = 0;
    } catch (error) {
      report(error);
      await pause(backOff(250, ++failures, LONGEST_PAUSE_MS), signal);
    }
  }
}
