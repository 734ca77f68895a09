import type { KeyedReceived } from '@ucri2/client';
import type { Result } from '@ucri2/common';
import { phrase, refuse } from '@ucri2/common/internal';
import { type Core, read, statements, transact, write } from '../core.js';
import { type Limits, USUAL_LIMITS } from '../database/database.js';
import { isLockedOut } from '../errors.js';
import { recordDeadLetter } from '../record/dead-letter.js';
import type { AnyConversation } from '../store/conversations.js';
import { deadLetterById, deleteDeadLetter, updateIssues } from '../store/dead-letters.js';
import { lockLane, park, parkedLanes, unpark } from '../store/inbox.js';
import { lock, type Sql } from '../store/sql.js';
import { type Arrival, arrivalOf } from './arrival.js';
import { takeInConfirmation } from './status.js';
import { laneOfArrival, takeIn } from './take-in.js';

// A handler or a user's transaction can lock a conversation for long. The next emergency must not wait for that.
const IMPATIENT: Limits = { ...USUAL_LIMITS, lockMs: 200 };

async function takeInOrDeadLetter(sql: Sql, core: Core, arrival: Arrival): Promise<void> {
  const { issues, conversation } = await takeIn(sql, core.apps, arrival);
  if (issues) await recordDeadLetter(sql, { envelope: arrival.envelope, issues, conversation });
}

/** Stores a message from the broker. If its conversation is locked, it is parked in the inbox for later. */
export async function receive(core: Core, received: KeyedReceived): Promise<void> {
  const arrival = arrivalOf(received);
  if (await takeInConfirmation(statements(core), arrival)) return;
  const lane = laneOfArrival(core.apps, arrival);
  async function store(sql: Sql): Promise<void> {
    const { hasParked } = await lockLane(sql, lane);
    if (hasParked) await park(sql, lane, arrival);
    else await takeInOrDeadLetter(sql, core, arrival);
  }
  await transact(core, store, IMPATIENT).catch((error: unknown) => {
    if (!isLockedOut(error)) throw error;
    return park(statements(core), lane, arrival);
  });
}

/** Takes in the oldest parked message of each lane that is free again. Gives whether there was any. */
export async function takeInParked(core: Core, report: (error: unknown) => void): Promise<boolean> {
  let hasMoved = false;
  for (const lane of await parkedLanes(statements(core))) {
    async function takeInOldest(sql: Sql): Promise<void> {
      await lock(sql, [lane]);
      const arrival = await unpark<Arrival>(sql, lane);
      if (arrival) await takeInOrDeadLetter(sql, core, arrival);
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

export async function redrive(
  core: Core,
  id: string | undefined,
): Promise<Result<AnyConversation | undefined>> {
  const letter = id === undefined ? undefined : await read(core, (sql) => deadLetterById(sql, id));
  if (!letter)
    return refuse('foreign-id', '', phrase('dead-letter-gone', 'names no dead letter that still waits'));
  const opened = await core.client.readEnvelope(letter.envelope);

  async function tryAgain(sql: Sql): Promise<Result<AnyConversation | undefined>> {
    if (!opened.ok) return opened;
    const arrival: Arrival = { ...arrivalOf(opened.value), isRedrive: true };
    await lock(sql, [laneOfArrival(core.apps, arrival)]);
    const { issues, conversation } = await takeIn(sql, core.apps, arrival);
    return issues ? { ok: false, issues } : { ok: true, value: conversation, warnings: arrival.warnings };
  }
  return write(core, undefined, async (sql) => {
    const result = await tryAgain(sql);
    if (result.ok) await deleteDeadLetter(sql, letter.id);
    else await updateIssues(sql, letter.id, result.issues);
    return result;
  });
}
