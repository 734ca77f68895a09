/** Behind a pooler no notification arrives, so waiting readers also look by themselves. */
const POLL_MS = 500;

/** Lets any number of readers wait for the next event. None of them holds a connection while it waits. */
export class Wakeup {
  /** Counts the wake-ups. A query shows all that was announced before its round. */
  round = 0;
  private readonly sleepers = new Set<() => void>();
  private queries = new Map<string, Promise<unknown>>();
  private timer: NodeJS.Timeout | undefined;

  wake(): void {
    this.round++;
    this.queries = new Map();
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const resolve of this.sleepers) resolve();
    this.sleepers.clear();
  }

  /** Resolves when a later round than this one has begun. That takes at most half a second. */
  async after(round: number): Promise<void> {
    if (this.round !== round) return;
    this.timer ??= setTimeout(() => this.wake(), POLL_MS);
    return new Promise((resolve) => this.sleepers.add(resolve));
  }

  /** Readers that wake up together, and ask the same, share one query. */
  shared<T>(key: string, query: () => Promise<T>): Promise<T> {
    const { queries } = this;
    if (!queries.has(key))
      queries.set(
        key,
        query().finally(() => queries.delete(key)),
      );
    return queries.get(key) as Promise<T>;
  }
}
