import type { Seen } from './types.js';

/** Remembers the newest `capacity` keys. */
export function createMemorySeen(capacity: number): Seen {
  const keys = new Set<string>();
  return {
    has: (key) => keys.has(key),
    add(key) {
      keys.add(key);
      if (keys.size > capacity) keys.delete(keys.values().next().value as string);
    },
  };
}
