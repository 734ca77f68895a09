import { expect, it } from 'vitest';
import { alarmsByUrgency } from './alarm-list.js';

/** Lists as the gateway does: the newest first. */
function deskWith(alarms) {
  async function ask(route) {
    const { status, before = Infinity, limit } = Object.fromEntries(new URLSearchParams(route.split('?')[1]));
    const fitting = alarms.filter((alarm) => alarm.status === status && Number(alarm.id) < Number(before));
    return { alarms: fitting.toReversed().slice(0, Number(limit)) };
  }
  return { ask };
}

it.each([
  [[0, 0, 0], [0]],
  [[1, 1, 1], [3]],
  [[50, 0, 0], [50]],
  [
    [50, 0, 1],
    [50, 1],
  ],
  [
    [60, 45, 20],
    [50, 50, 25],
  ],
])(
  'with %j open, cleared and resolved entries, the pages have each once and the open ones first',
  async (counts, sizes) => {
    const statuses = ['open', 'cleared', 'resolved'];
    const alarms = statuses
      .flatMap((status, index) => Array(counts[index]).fill(status))
      .map((status, id) => ({ id: String(id), status }));
    const pages = [await alarmsByUrgency(deskWith(alarms))];
    while (pages.at(-1).older) pages.push(await alarmsByUrgency(deskWith(alarms), pages.at(-1).older));

    expect(pages.map(({ items }) => items.length)).toEqual(sizes);
    expect(pages.flatMap(({ items }) => items)).toEqual(
      statuses.flatMap((status) => alarms.filter((alarm) => alarm.status === status).reverse()),
    );
  },
);

it('refuses a page that it has not named', async () => {
  await expect(alarmsByUrgency(deskWith([]), 'shelved_7')).rejects.toThrow('before must be');
});
