import { setMaxListeners } from 'node:events';
import { pause } from '@ucri2/client/internal/connection';
import { type Core, statements } from '../core.js';
import { EventError, isOwnError } from '../errors.js';
import { takeInParked } from '../intake/receive.js';
import { dueWork, type Queue } from '../store/due-work.js';
import { channelOf } from '../store/sql.js';
import { type Handler, handOutEvents } from './hand-out-events.js';
import { markExpiredEvents } from './mark-expired.js';
import { talkToBroker } from './talk-to-broker.js';
import { POLL_MS, Wakeup } from './wakeup.js';
import { raiseAlarms } from './watch-deadlines.js';
import { repeat, type WorkerContext } from './worker.js';

export interface Running extends Handler {
  onError: ((error: unknown) => unknown) | undefined;
  onListening: (isListening: boolean) => void;
  signal: AbortSignal;
}

// After a start, a status that would make an alarm needless may wait at the broker.
const QUEUE_READING_MS = 10_000;

/** A room that fails in silence looks like a quiet day. */
function logError(error: unknown): void {
  const message = isOwnError(error) ? error.message : 'Something failed.';
  const hidesCause = !isOwnError(error) || error instanceof EventError;
  console.error(`UCRI2 control room: ${message}${hidesCause ? ' Pass onError to see why.' : ''}`);
}

function relayNotifications(context: WorkerContext): Promise<void> {
  const { core, signal, wakeups } = context;
  const wake = (name: string): void =>
    (Object.hasOwn(wakeups, name) ? wakeups[name as Queue] : wakeups.events).wake();
  return repeat(context, () => core.database.listen(channelOf(core.schema), wake, signal));
}

/** Finds the work that nothing announces. */
function pollForWork(context: WorkerContext): Promise<void> {
  const { core, signal, wakeups } = context;
  return repeat(context, async () => {
    await pause(POLL_MS, signal);
    if (!signal.aborted) for (const queue of await dueWork(statements(core))) wakeups[queue].wake();
  });
}

/** `work` gives whether to go on at once. */
function workOff(context: WorkerContext, queue: Queue, work: () => Promise<boolean>): Promise<void> {
  return repeat(context, async () => {
    if (!(await work())) await context.wakeups[queue].wait(context.signal);
  });
}

export async function run(core: Core, running: Running): Promise<void> {
  const { onError = logError, onListening } = running;
  // Every worker and every request listens to it, which is no leak.
  const signal = AbortSignal.any([running.signal]);
  setMaxListeners(0, signal);
  function report(error: unknown): void {
    // The room must outlive its error handler.
    new Promise((resolve) => resolve(onError(error))).catch(logError);
  }
  let queueReadAt = performance.now() + QUEUE_READING_MS;
  const context: WorkerContext = {
    core,
    signal,
    report,
    wakeups: {
      outbox: new Wakeup(),
      events: new Wakeup(),
      inbox: new Wakeup(),
      deadlines: new Wakeup(),
      expiries: new Wakeup(),
    },
    onQueueRead() {
      queueReadAt = 0;
    },
  };
  const raiseDueAlarms = (): Promise<boolean> => raiseAlarms(core, performance.now() >= queueReadAt);

  const stopWatching = core.database.watch(report);
  // Before the first answer is taken in, so that a deadline that passed during a restart is not overlooked.
  if (!signal.aborted) await raiseDueAlarms().catch(report);
  await Promise.all([
    relayNotifications(context),
    talkToBroker(context, onListening),
    handOutEvents(context, running),
    pollForWork(context),
    workOff(context, 'deadlines', raiseDueAlarms),
    workOff(context, 'expiries', () => markExpiredEvents(core)),
    workOff(context, 'inbox', () => takeInParked(core, report)),
  ]);
  stopWatching();
}
