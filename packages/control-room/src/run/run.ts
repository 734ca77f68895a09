import { ClientError } from '@ucri2/client';
import { pause } from '@ucri2/client/internal/connection';
import type { Core } from '../core.js';
import { DatabaseError, EventError, LeaseError } from '../errors.js';
import { takeInParked } from '../intake/receive.js';
import { channelOf } from '../store/sql.js';
import { Bell, POLL_MS } from './bell.js';
import { type Handler, handOutEvents } from './hand-out-events.js';
import { repeat, type Shift } from './shift.js';
import { talkToBroker } from './talk-to-broker.js';
import { raiseAlarms } from './watch-deadlines.js';

export interface Running extends Handler {
  onError: ((error: unknown) => unknown) | undefined;
  onListening: (isListening: boolean) => void;
  signal: AbortSignal;
}

/** A room that fails in silence looks like a quiet day. Any error but our own may hold patient data. */
function logError(error: unknown): void {
  const isOwn = [ClientError, DatabaseError, EventError, LeaseError].some((kind) => error instanceof kind);
  console.error(
    `UCRI2 control room: ${isOwn ? (error as Error).message : 'Something failed. Pass onError to see what.'}`,
  );
}

async function relayNotifications(shift: Shift): Promise<void> {
  const { core, signal, bells } = shift;
  const ring = (name: string): void => (name === 'outbox' ? bells.outbox : bells.events).ring();
  await repeat(shift, () => core.database.listen(channelOf(core.schema), ring, signal));
}

/** Polls for work that nothing announces. `work` gives whether to go on at once. */
function poll(shift: Shift, work: () => Promise<boolean>): Promise<void> {
  return repeat(shift, async () => {
    if (!(await work())) await pause(POLL_MS, shift.signal);
  });
}

export async function run(core: Core, running: Running): Promise<void> {
  const { onError = logError, onListening, signal } = running;
  function report(error: unknown): void {
    // The room must outlive its error handler.
    new Promise((resolve) => resolve(onError(error))).catch(logError);
  }
  const shift: Shift = { core, signal, report, bells: { outbox: new Bell(), events: new Bell() } };

  const stopWatching = core.database.watch(report);
  // Before the first answer is taken in, so that a deadline that passed during a restart is not overlooked.
  if (!signal.aborted) await raiseAlarms(core).catch(report);
  await Promise.all([
    relayNotifications(shift),
    talkToBroker(shift, onListening),
    handOutEvents(shift, running),
    poll(shift, () => raiseAlarms(core)),
    poll(shift, () => takeInParked(core, report)),
  ]);
  stopWatching();
}
