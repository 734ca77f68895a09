import { type ListPage, PAGE_SIZE, type WithId } from '../protocol.js';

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
    const newest = items.slice(-PAGE_SIZE).reverse();
    return { items: newest, older: items.length > PAGE_SIZE ? newest.at(-1)?.id : undefined };
  }
}
