import { type AlarmView, type ListPage, PAGE_SIZE } from '../protocol.js';
import type { Desk } from './desk.js';

const BY_URGENCY = ['open', 'cleared', 'resolved'];

/** The gateway's three lists of alarms as one, the open ones first. `before` is a status and an id, as `open_…`. */
export async function alarmsByUrgency(
  { ask }: Pick<Desk, 'ask'>,
  before = 'open_',
): Promise<ListPage<AlarmView>> {
  const [, first = '', lastId] = /^([a-z]+)_(.*)$/.exec(before) ?? [];
  if (!BY_URGENCY.includes(first)) throw new TypeError('before must be the older of an earlier page.');

  // By id, since an entry may get another status between two of the requests.
  const found = new Map<string, AlarmView>();
  for (const status of BY_URGENCY.slice(BY_URGENCY.indexOf(first))) {
    const query = new URLSearchParams({ status, limit: String(PAGE_SIZE + 1 - found.size) });
    if (status === first && lastId) query.set('before', lastId);
    for (const alarm of (await ask<{ alarms: AlarmView[] }>(`alarms?${query}`)).alarms)
      found.set(alarm.id, alarm);
    if (found.size > PAGE_SIZE) break;
  }
  const items = [...found.values()].slice(0, PAGE_SIZE);
  const last = found.size > PAGE_SIZE ? items.at(-1) : undefined;
  return { items, older: last && `${last.status}_${last.id}` };
}
