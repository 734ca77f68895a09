import { pause } from '@ucri2/client/internal/connection';
import type { Core } from '../core.js';
import type { Queue } from '../store/due-work.js';
import { backOff } from '../waiting.js';
import type { Wakeup } from './wakeup.js';

/** What the workers of one call of `run` share. */
export interface WorkerContext {
  core: Core;
  signal: AbortSignal;
  /** Tells the user of a fault that the room outlives. It never throws. */
  report: (error: unknown) => void;
  wakeups: Record<Queue, Wakeup>;
  /** Tells that the room has taken in all that waited at the broker. */
  onQueueRead: () => void;
}

// Short, since a deadline may be waiting for the database to return.
const LONGEST_PAUSE_MS = 2000;

/** Calls `round` again and again until the signal aborts, with a pause after each failure. */
export async function repeat({ signal, report }: WorkerContext, round: () => Promise<void>): Promise<void> {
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
