/** German for the names that an issue's facts hold. Each function gives back a name that it does not know. */
export interface Words {
  /** The label of a field at or beside the place. */
  field(name: unknown): string;
  /** The word for a value of an enum, or for the status of a flow. */
  value(value: unknown): string;
  /** The title of a kind of message, by its `schemaId`. */
  kind(schemaId: unknown): string;
}

type Fact = string | number | readonly (string | number)[];

/** The facts of a `phrase` by name, or those of a `says` in order. One that is a detail is in German already. */
export type Facts = Record<string, Fact> & Fact[];

/** German by the id of an issue's detail. A sentence follows the labels of the path, and has no full stop. */
export type Sentences = Record<string, string | ((facts: Facts, words: Words) => string)>;

/** A fact that is a list, in words: "Koordinate oder Adresse". */
export function listed(
  fact: unknown,
  conjunction: 'und' | 'oder',
  word: (item: unknown) => string = String,
): string {
  const items = [fact].flat().map((item) => word(item));
  const last = items.pop() ?? '';
  return items.length > 0 ? `${items.join(', ')} ${conjunction} ${last}` : last;
}
