import type { ListPage, WithId } from '../protocol.js';

export const PAGE_SIZE = 50;

/** Holds the newest items, up to a count and a total size, so that a long test does not fill the memory. */
export class CappedList<Item extends object> {
  /** Oldest first. */
  private readonly entries: { item: WithId<Item>; size: number }[] = [];
  private lastId = 0;
  private size = 0;
  private readonly limits: { count: number; size: number };

  /** `size` counts the characters of the items as JSON. */
  constructor(limits = { count: 10_000, size: 100_000_000 }) {
    this.limits = limits;
  }

  add(added: Item): WithId<Item> {
    const item = { ...added, id: String(++this.lastId) };
    const size = JSON.stringify(item).length;
    this.entries.push({ item, size });
    this.size += size;
    while (this.entries.length > this.limits.count || this.size > this.limits.size)
      this.size -= this.entries.shift()?.size ?? 0;
    return item;
  }

  /** The newest item that fits. */
  find(fits: (item: WithId<Item>) => boolean): WithId<Item> | undefined {
    return this.entries.findLast(({ item }) => fits(item))?.item;
  }

  page(before: string | undefined, fits: (item: Item) => boolean = () => true): ListPage<WithId<Item>> {
    const isEarlier = ({ id }: WithId<Item>): boolean => !before || Number(id) < Number(before);
    const items = this.entries.map(({ item }) => item).filter((item) => isEarlier(item) && fits(item));
    return pageOf(items.slice(-PAGE_SIZE - 1).reverse());
  }
}

/** Takes the newest items, with one more than fit on a page if there are older ones. */
export function pageOf<Item extends { id: string }>(newest: Item[]): ListPage<Item> {
  const items = newest.slice(0, PAGE_SIZE);
  return { items, older: newest.length > PAGE_SIZE ? items.at(-1)?.id : undefined };
}
