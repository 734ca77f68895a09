import { expect, it } from 'vitest';
import { PAGE_SIZE } from '../protocol.js';
import { CappedList } from './capped-list.js';

function everyPage(list, fits) {
  const pages = [list.page(undefined, fits)];
  while (pages.at(-1).older) pages.push(list.page(pages.at(-1).older, fits));
  return pages.map(({ items }) => items.map(({ n }) => n));
}

it('pages through the newest 10,000 items, each once', () => {
  const list = new CappedList();
  for (let n = 1; n <= 10_020; n++) list.add({ n });
  const pages = everyPage(list);
  expect(pages.flat()).toEqual(Array.from({ length: 10_000 }, (_, index) => 10_020 - index));
  expect(pages).toHaveLength(10_000 / PAGE_SIZE);
  expect(everyPage(list, ({ n }) => n % 5000 === 0)).toEqual([[10_000, 5000]]);
});

it('drops the oldest items when large ones come', () => {
  const list = new CappedList({ count: 100, size: 2500 });
  for (let n = 1; n <= 4; n++) list.add({ n, text: 'x'.repeat(1000) });
  expect(everyPage(list)).toEqual([[4, 3]]);
});
