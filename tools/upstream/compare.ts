import { sortedJson } from '../../packages/common/src/json/json-value.js';
import type { Constraints } from './normalise.js';

export interface Difference {
  /** The field, with `*` for the items of a list. */
  path: string;
  /** What upstream has done, seen from our schema. */
  change: string;
  /** Whether upstream refuses a message that we accept, or has dropped something that we offer. */
  breaking: boolean;
}

function setOf(value: unknown): Set<string> {
  return new Set([value].flat().map(sortedJson));
}

function isNarrower(keyword: string, ours: unknown, theirs: unknown): boolean {
  if (theirs === undefined) return false;
  if (ours === undefined) return true;
  if (typeof ours === 'number' && typeof theirs === 'number') {
    if (/^(min|exclusiveMin)/.test(keyword)) return theirs > ours;
    if (/^(max|exclusiveMax)/.test(keyword)) return theirs < ours;
  }
  if (!['enum', 'type', 'anyOf'].includes(keyword)) return true;
  const offered = setOf(theirs);
  if (keyword === 'type' && offered.has('"number"')) offered.add('"integer"');
  return [...setOf(ours)].some((option) => !offered.has(option));
}

function compareKeywords(ours: Constraints, theirs: Constraints, path: string): Difference[] {
  const show = (value: unknown): string => (value === undefined ? 'none' : sortedJson(value));
  return Object.keys({ ...ours, ...theirs })
    .filter((keyword) => !['properties', 'required'].includes(keyword))
    .filter((keyword) => keyword !== 'items' || !ours.items || !theirs.items)
    .filter((keyword) => show(ours[keyword]) !== show(theirs[keyword]))
    .map((keyword) => ({
      path,
      change: `${keyword} changed from ${show(ours[keyword])} to ${show(theirs[keyword])}`,
      breaking: isNarrower(keyword, ours[keyword], theirs[keyword]),
    }));
}

function compareField(ours: Constraints, theirs: Constraints, name: string, path: string): Difference[] {
  const [mine, other] = [ours, theirs].map(({ properties = {} }) =>
    Object.hasOwn(properties, name) ? properties[name] : undefined,
  );
  const [wasRequired, isRequired = false] = [ours, theirs].map(({ required = [] }) =>
    required.includes(name),
  );
  if (mine && !other) return [{ path, change: 'field removed', breaking: true }];
  if (other && !mine)
    return [{ path, change: `new ${isRequired ? 'required' : 'optional'} field`, breaking: isRequired }];
  const presence = { path, change: isRequired ? 'now required' : 'no longer required', breaking: isRequired };
  return [...(wasRequired === isRequired ? [] : [presence]), ...compare(mine ?? {}, other ?? {}, path)];
}

export function compare(ours: Constraints, theirs: Constraints, path = ''): Difference[] {
  const names = [ours, theirs].flatMap(({ properties = {}, required = [] }) => [
    ...Object.keys(properties),
    ...required,
  ]);
  return [
    ...compareKeywords(ours, theirs, path),
    ...(ours.items && theirs.items ? compare(ours.items, theirs.items, `${path}/*`) : []),
    ...[...new Set(names)].flatMap((name) => compareField(ours, theirs, name, `${path}/${name}`)),
  ];
}
