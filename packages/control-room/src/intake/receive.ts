import { type Core, statements, transact } from '../core.js';
import { type Limits, USUAL_LIMITS } from '../database/database.js';
import type { Arrival } from '../decide/model.js';
import { takeIn } from '../decide/take-in.js';
import { isLockedOut } from '../errors.js';
import { park, parkedLanes, unpark } from '../store/inbox.js';
import { lock, lockIfFree } from '../store/locks.js';
import { save } from '../store/save.js';
import type { Sql } from '../store/sql.js';
import { loadFor, locksOf, type Routed, route } from './route.js';

// A handler or a user's transaction can hold a lock for long. The next emergency must not wait for that.
const IMPATIENT: Limits = { ...USUAL_LIMITS, lockMs: 200 };

async function takeInLocked(sql: Sql, core: Core, routes: Routed[]): Promise<void> {
  const ledger = await loadFor(sql, routes);
  for (const { arrival } of routes) {
    const { issues, conversation } = takeIn(ledger, core, arrival);
    if (issues) ledger.setAside(arrival, issues, conversation);
  }
  await save(sql, ledger);
}

/** Stores messages from the broker in one transaction. Those whose lanes are locked are parked in the inbox. */
export function receiveAll(core: Core, arrivals: Arrival[]): Promise<void> {
  async function store(sql: Sql): Promise<void> {
    const routes = await route(sql, core.apps, arrivals);
    const busy = await lockIfFree(sql, routes.flatMap(locksOf));
    const parked = routes.filter((routed) => locksOf(routed).some((name) => busy.has(name)));
    const free = routes.filter((routed) => !parked.includes(routed));
    if (parked.length > 0) await park(sql, parked);
    if (free.length > 0) await takeInLocked(sql, core, free);
  }
  return transact(core, store, IMPATIENT);
}

/** The same for one message, which is also parked if only a row that it needs is locked. */
export async function receiveOne(core: Core, arrival: Arrival): Promise<void> {
  try {
    await receiveAll(core, [arrival]);
  } catch (error) {
    if (!isLockedOut(error)) throw error;
    const sql = statements(core);
    await park(sql, await route(sql, core.apps, [arrival]));
  }
}

/** Takes in the oldest parked message of each lane that is free again. Gives whether there was any. */
export async function takeInParked(core: Core, report: (error: unknown) => void): Promise<boolean> {
  let hasMoved = false;
  for (const lane of await parkedLanes(statements(core))) {
    async function takeInOldest(sql: Sql): Promise<void> {
      await lock(sql, [lane]);
      const arrival = await unpark(sql, lane);
      if (!arrival) return;
      const routes = await route(sql, core.apps, [arrival]);
      await lock(sql, routes.flatMap(locksOf));
      await takeInLocked(sql, core, routes);
    }
    try {
      await transact(core, takeInOldest, IMPATIENT);
      hasMoved = true;
    } catch (error) {
      if (!isLockedOut(error)) report(error);
    }
  }
  return hasMoved;
}
