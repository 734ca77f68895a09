import type { Backlog, HealthWithAlarms, RoomWithAlarms } from '@ucri2/control-room';
import { unacknowledged } from '../store/events.js';
import type { Store } from '../store/store.js';

const STUCK_AFTER_MS = 60_000;

export type Status = HealthWithAlarms & { unacknowledged: Backlog };

/** To the room, an event is handled once it is in the log. To a dispatcher, it is not until the reader has it. */
export async function statusOf({ room, store }: { room: RoomWithAlarms; store: Store }): Promise<Status> {
  const [status, { waitedMs, ...waiting }] = await Promise.all([room.status(), unacknowledged(store.sql)]);
  const problems = [...status.problems];
  if (waiting.oldestAt && waitedMs > STUCK_AFTER_MS && !problems.some(({ code }) => code === 'events-stuck'))
    problems.push({ code: 'events-stuck', since: waiting.oldestAt });
  return { ...status, problems, unacknowledged: waiting };
}
