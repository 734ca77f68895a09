/** One entry after translation. An unknown one has the partner's own text as its `value`. */
export type Translation<T = string> =
  { original: string; known: true; value: T } | { original: string; known: false; value: string };

/**
 * Translates a partner's catalogue entries into one's own, in order. An incident must never be dropped
 * for an entry that the mapping lacks, so that entry is passed on with `known: false`, to be shown to
 * the dispatcher. Entries are matched exactly.
 */
export function translate<T = string>(
  entries: readonly string[] | undefined,
  mapping: ReadonlyMap<string, T> | Readonly<Record<string, T>>,
): Translation<T>[] {
  const lookUp = (entry: string): T | undefined => {
    if (typeof mapping.get === 'function') return (mapping as ReadonlyMap<string, T>).get(entry);
    return Object.hasOwn(mapping, entry) ? (mapping as Record<string, T>)[entry] : undefined;
  };
  return (entries ?? []).map((original) => {
    const value = lookUp(original);
    return value === undefined || value === null
      ? { original, known: false, value: original }
      : { original, known: true, value };
  });
}
