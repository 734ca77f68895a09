import { isObject, type JsonObject, sortedJson } from '@ucri2/common/internal';
import { entriesIn, fieldsOf, type Member, rowsOf } from '../sheet/rows.js';
import type { Row } from '../sheet/sheet.js';
import type { ValueWriter } from '../sheet/values.js';

const WAS_MISSING = '(fehlte)';
const IS_GONE = '(entfallen)';

/** The two forms of one field or entry. One of them is missing if it was added or removed. */
type Pair = [before: Member | undefined, after: Member | undefined];

function pairedFields(before: Member<JsonObject>, after: Member<JsonObject>): Pair[] {
  const byKey = (object: Member<JsonObject>): Map<string, Member> =>
    new Map(fieldsOf(object).map((field) => [field.path.slice(object.path.length), field]));
  const [earlier, later] = [byKey(before), byKey(after)];
  const inOrder = byKey({ ...after, value: { ...before.value, ...after.value } });
  return [...inOrder.keys()].map((key) => [earlier.get(key), later.get(key)]);
}

/** The entries that have no equal among `others`. */
function unmatched(entries: Member[], others: Member[]): Member[] {
  const left = new Map<string, number>();
  for (const text of others.map(({ value }) => sortedJson(value))) left.set(text, (left.get(text) ?? 0) + 1);
  return entries.filter(({ value }) => {
    const text = sortedJson(value);
    const count = left.get(text) ?? 0;
    left.set(text, count - 1);
    return count <= 0;
  });
}

/** An entry that has only moved is no change. So a patient who is put first does not seem to rename the others. */
function pairedEntries(before: Member<unknown[]>, after: Member<unknown[]>): Pair[] {
  const gone = unmatched(entriesIn(before), entriesIn(after));
  const added = unmatched(entriesIn(after), entriesIn(before));
  if (gone.length === added.length) return gone.map((entry, index) => [entry, added[index]]);
  // Which entry has become which would be a guess, so each is shown whole.
  return [
    ...added.map((entry): Pair => [undefined, entry]),
    ...gone.map((entry): Pair => [entry, undefined]),
  ];
}

function holdsObject(member: Member | undefined): member is Member<JsonObject> {
  return isObject(member?.value);
}

function holdsObjects(member: Member | undefined): member is Member<unknown[]> {
  return Array.isArray(member?.value) && member.value.every(isObject);
}

/** The rows of a whole value, each with the labels of all that it lies in. */
function labelledRows(member: Member | undefined, owners: string[], write: ValueWriter): Row[] {
  if (!member) return [];
  if (holdsObjects(member) && member.value.length > 0)
    return entriesIn(member).flatMap((entry) => labelledRows(entry, owners, write));
  return rowsOf(member, write).map((row) => {
    const own = row.label === member.label || row.label.startsWith(`${member.label}, `) ? [] : [member.label];
    return { ...row, label: [...owners, ...own, row.label].join(', ') };
  });
}

function changesOf([before, after]: Pair, owners: string[], write: ValueWriter): Row[] {
  if (holdsObject(before) && holdsObject(after))
    return pairedFields(before, after).flatMap((pair) => changesOf(pair, [...owners, after.label], write));
  if (holdsObjects(before) && holdsObjects(after))
    return pairedEntries(before, after).flatMap((pair) => changesOf(pair, owners, write));
  if (before && after && sortedJson(before.value) === sortedJson(after.value)) return [];

  const earlier = labelledRows(before, owners, write);
  const later = labelledRows(after, owners, write);
  const [from, to] = [earlier[0], later[0]];
  if (from && to && earlier.length === 1 && later.length === 1)
    return from.text === to.text ? [] : [{ ...to, text: `${from.text} → ${to.text}` }];
  return [
    ...later.map((row) => ({ ...row, text: `${WAS_MISSING} → ${row.text}` })),
    ...earlier.map((row) => ({ ...row, text: `${row.text} → ${IS_GONE}` })),
  ];
}

/** One row for each value that differs between two forms of a message: "Einsatzort, Adresse, Hausnummer: 14 → 41". */
export function changesBetween(before: Member, after: Member, write: ValueWriter): Row[] {
  const pairs: Pair[] =
    holdsObject(before) && holdsObject(after) ? pairedFields(before, after) : [[before, after]];
  return pairs.flatMap((pair) => changesOf(pair, [], write));
}
