import { purgeEvents } from '../store/events.js';
import type { Service } from './service.js';

export const DAY_MS = 24 * 3600 * 1000;

/** No route purges, so an opening that nobody has answered would otherwise keep its patient data for ever. */
export async function purge({ room, store }: Service, keepDays: number): Promise<object> {
  const before = new Date(Math.max(0, Date.now() - keepDays * DAY_MS));
  const counts = await room.purge({ before, unanswered: true });
  let events = 0;
  for (let batch = -1; batch !== 0; events += batch) batch = await purgeEvents(store.sql, before);
  return { ...counts, events };
}
