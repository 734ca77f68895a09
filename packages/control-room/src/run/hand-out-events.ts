import { statements } from '../core.js';
import { lend, type Transaction } from '../database/joining.js';
import { EventError } from '../errors.js';
import { type DueEvent, dueEvents, isDeleted, postponeEvent, takeEvent } from '../store/events.js';
import { sqlOn } from '../store/sql.js';
import type { RoomEvent } from '../types.js';
import { backOff, withinLimit } from '../waiting.js';
import { POLL_MS } from './wakeup.js';
import { repeat, type WorkerContext } from './worker.js';

export interface Handler {
  onEvent: (event: RoomEvent, transaction: Transaction) => unknown;
  handlerTimeoutMs: number;
}

const MOST_HANDLERS = 8;
const LONGEST_BACK_OFF_MS = 30_000;
// The server's limit is for a frozen process. A live one ends its handler first, with a clearer error.
const SERVER_MARGIN_MS = 1000;

/** How many handlers may be running when this event starts. Half of the pool stays free for the other workers. */
function slotsFor({ isAlarm, attempts }: DueEvent, connections: number): number {
  const usual = Math.max(Math.min(Math.floor(connections / 2) - 1, MOST_HANDLERS), 2);
  // Retries get one slot fewer, since they may hang again, and alarms one more.
  const forRetry = attempts > 0 ? -1 : 0;
  const forAlarm = isAlarm ? 1 : 0;
  return usual + forRetry + forAlarm;
}

/** Gives false if another instance has the event. */
function handle(
  { core }: WorkerContext,
  { onEvent, handlerTimeoutMs }: Handler,
  id: string,
): Promise<boolean> {
  const limitMs = handlerTimeoutMs + SERVER_MARGIN_MS;
  return core.database.transaction(
    { lockMs: limitMs, stepMs: limitMs, idleMs: limitMs },
    async (connection) => {
      const sql = sqlOn(connection, core.schema);
      const event = await takeEvent(sql, id);
      if (!event) return false;
      const lent = lend(core.owner, connection);
      const handling = lent.run((transaction) => onEvent(event, transaction));
      const tooSlow = (): Error => new Error(`onEvent has not finished within ${handlerTimeoutMs} ms.`);
      await withinLimit(handling, handlerTimeoutMs, tooSlow).finally(lent.end);
      // After a failed query that the handler has caught, a commit would roll back without a word.
      if (!(await isDeleted(sql, id))) throw new Error('onEvent has rolled its transaction back.');
      return true;
    },
  );
}

export async function handOutEvents(context: WorkerContext, handler: Handler): Promise<void> {
  const { core, signal, report, wakeups } = context;
  const sql = statements(core);
  const running = new Map<string, Promise<void>>();
  /** Events not to try for a moment, by id: another instance has them, or the database is away. */
  const resting = new Set<string>();
  /** What the last query has found, and what has had no slot since. */
  let waiting: DueEvent[] = [];

  function rest(id: string): void {
    resting.add(id);
    setTimeout(() => resting.delete(id), POLL_MS).unref();
  }

  async function attempt({ id, attempts }: DueEvent): Promise<void> {
    try {
      if (!(await handle(context, handler, id))) rest(id);
    } catch (error) {
      report(new EventError(id, attempts + 1, error));
      await postponeEvent(sql, id, backOff(core.retryDelayMs, attempts + 1, LONGEST_BACK_OFF_MS)).catch(() =>
        rest(id),
      );
    }
    running.delete(id);
    fillSlots();
    wakeups.events.wake();
  }

  function fillSlots(): void {
    for (const due of waiting) {
      const hasSlot = running.size < slotsFor(due, core.database.connections);
      if (hasSlot && !running.has(due.id) && !signal.aborted) running.set(due.id, attempt(due));
    }
    waiting = waiting.filter(({ id }) => !running.has(id));
  }

  await repeat(context, async () => {
    waiting = await dueEvents(sql, [...running.keys(), ...resting], 20);
    const found = waiting.length;
    fillSlots();
    await wakeups.events.wait(signal, found);
  });
  await Promise.all(running.values());
}
