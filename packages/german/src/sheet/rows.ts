import {
  entriesOf,
  escapeKey,
  isObject,
  type JsonObject,
  jsonFault,
  type Outline,
} from '@ucri2/common/internal';
import { lookUp } from '../outlines.js';
import { ageOn } from './age.js';
import type { Row } from './sheet.js';
import { EMPTY, isBlank, type ValueWriter } from './values.js';

const RANKS = ['what', 'where', 'need', 'who', 'detail', undefined, 'reference'];

/** A value with its place in the message. It has no outline if the package does not know the field. */
export interface Member<Value = unknown> {
  value: Value;
  outline: Outline | undefined;
  label: string;
  path: string;
  /** The day on which the message was sent, to which an age is counted. */
  sentOn?: string | undefined;
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

/** A label begins with a capital. A key such as "Adresse" must not pass for one. */
function labelOfUnknown(key: string): string {
  return /^[a-z_]/.test(key) ? key : `Feld „${key}“`;
}

/** An object's fields: the most urgent first, then by the order of the definition, and unknown ones last. */
export function fieldsOf({ value, outline, path, sentOn }: Member<JsonObject>): Member[] {
  const known = Object.entries(outline?.fields ?? {})
    .sort(([, a], [, b]) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank))
    .map(([key]) => key);
  const given = new Map(entriesOf(value));
  return [...new Set([...known, ...given.keys()])]
    .filter((key) => given.has(key))
    .map((key) => {
      const field = lookUp(outline?.fields, key);
      return {
        value: given.get(key),
        outline: field,
        label: field?.label ?? labelOfUnknown(key),
        path: `${path}/${escapeKey(key)}`,
        sentOn,
      };
    });
}

/** A list's entries. They are numbered if there are several. */
export function entriesIn({ value, outline, label, path, sentOn }: Member<unknown[]>): Member[] {
  return Array.from(value, (entry, index) => ({
    value: entry ?? null,
    outline: outline?.items,
    label: (outline?.entry ?? label) + (value.length > 1 ? ` ${index + 1}` : ''),
    path: `${path}/${index}`,
    sentOn,
  }));
}

/** The fields that share a row. Without a required one the others could be misread, so then none do. */
function namesInLine({ value, outline }: Member<JsonObject>): string[] {
  const names = outline?.line?.flat() ?? [];
  const fits = (name: string): boolean =>
    value[name] !== undefined && isScalar(value[name]) && !isBlank(value[name]);
  return names.every((name) => fits(name) || !outline?.required?.includes(name)) ? names.filter(fits) : [];
}

/** Two numbers must not run together, as would Mannheim's street "Q 7" and its house 12. */
function joined(text: string, next: string): string {
  if (text === '') return next;
  return `${text}${/\d\s*$/.test(text) && /^\s*\d/.test(next) ? ',' : ''} ${next}`;
}

function lineOf({ value, outline }: Member<JsonObject>, names: string[], write: ValueWriter): string {
  function part(name: string): string {
    const field = outline?.fields?.[name];
    // A coordinate keeps its decimal points, so that it can be pasted into a map.
    const text = typeof value[name] === 'number' ? String(value[name]) : write(value[name], field);
    return (field?.frame ?? '{}').split('{}').join(text);
  }
  return (outline?.line ?? [])
    .map((group) =>
      group
        .filter((name) => names.includes(name))
        .map(part)
        .reduce(joined, ''),
    )
    .filter(Boolean)
    .join(', ');
}

/** Adds the age that a person's date of birth gives. A given age stays, with the counted one if that says more. */
function withAge(rows: Row[], fields: Member[]): Row[] {
  const birth = fields.find(({ outline }) => outline?.meaning === 'dateOfBirth');
  const given = fields.find(({ outline }) => outline?.meaning === 'age');
  const age = birth?.sentOn && ageOn(birth.sentOn, birth.value);
  if (!birth || !age) return rows;
  return rows.flatMap((row) => {
    if (!given && row.path === birth.path) return [row, { label: 'Alter', text: age.text, path: row.path }];
    if (row.path !== given?.path) return row;
    if (!age.isBaby && Math.abs(Number(given.value) - age.years) <= 1) return row;
    return {
      ...row,
      text: given.value === age.years ? age.text : `${row.text}, laut Geburtsdatum ${age.text}`,
    };
  });
}

/** The rows of an object. `owner` is the outline of the object around it, unless it has its own section. */
export function rowsOfObject(object: Member<JsonObject>, write: ValueWriter, owner?: Outline): Row[] {
  const { outline, label, path } = object;
  const names = namesInLine(object);
  const ownersLabels = Object.values(owner?.fields ?? {}).map((field) => field.label);
  // "Versichertennummer" is clear on its own, but "Zusatzinformationen" must say what it belongs to.
  const isUnclear = (field: Member): boolean =>
    owner !== undefined && (!field.outline || !!outline?.line || ownersLabels.includes(field.label));

  const fields = fieldsOf(object);
  const ownRows = fields
    .filter((field) => !names.some((name) => field.path === `${path}/${name}`))
    .map((field) => (isUnclear(field) ? { ...field, label: `${label}, ${field.label}` } : field))
    .flatMap((field) => rowsOf(field, write, outline));
  const rows = withAge(ownRows, fields);
  if (names.length === 0) return rows.length > 0 ? rows : [{ label, text: EMPTY, path }];

  const text = lineOf(object, names, write);
  const line = outline?.lineLabel
    ? { label: outline.lineLabel, text, path: `${path}/${names[0]}` }
    : { label, text, path };
  return [line, ...rows];
}

/** The rows of any value, whether or not it is what its outline expects. */
export function rowsOf(member: Member, write: ValueWriter, owner: Outline = { type: 'object' }): Row[] {
  const { value, outline, label, path } = member;
  const row = (text: string): Row[] => [{ label, text, path }];
  if (isScalar(value)) return row(write(value, outline));
  // An outline has an end. Where it gives no guidance, a value that contains itself would have none.
  const fault = !outline && jsonFault(value, 0);
  if (fault === 'too-deep' || fault === 'too-large') return row('(zu groß für die Anzeige)');
  if (isObject(value)) return rowsOfObject({ ...member, value }, write, owner);
  if (!Array.isArray(value)) return row(String(value));
  if (value.length === 0) return row(EMPTY);
  const entries = entriesIn({ ...member, value });
  if (value.every(isScalar)) return row(entries.map((entry) => write(entry.value, entry.outline)).join(', '));
  return entries.flatMap((entry) => rowsOf(entry, write));
}
