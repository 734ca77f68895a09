/** Gives numbers from 0 to below 1, like `Math.random`. */
export type Random = () => number;

/** A counter run through an integer hash, so that neighbouring seeds have nothing in common. */
export function seeded(seed: number): Random {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function oneOf<T>(random: Random, items: readonly T[]): T {
  return items[Math.floor(random() * items.length)] as T;
}

/** Repeats each key as often as its weight says, for `oneOf`. */
export function weighted<Key extends string>(weights: Record<Key, number>): Key[] {
  return Object.entries<number>(weights).flatMap(([key, weight]) => Array(weight).fill(key));
}
