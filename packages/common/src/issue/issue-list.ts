import { type Issue, type IssueCode, type Phrase, says } from './issue.js';
import { MAX_ISSUES, MAX_KEY_LENGTH, MAX_PATH_LENGTH } from './limits.js';

/** Keys and indexes from the root of a message. */
export type Path = (string | number)[];

function shorten(text: string, length: number): string {
  // Cutting must not leave half a surrogate pair or half a pointer escape behind.
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff~]$/, '')}…` : text;
}

export function escapeKey(key: string): string {
  return /[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key;
}

function toPointer(path: Path): string {
  let pointer = '';
  for (const key of path)
    pointer += `/${typeof key === 'number' ? key : escapeKey(shorten(key, MAX_KEY_LENGTH))}`;
  return shorten(pointer, MAX_PATH_LENGTH);
}

export function fromPointer(pointer: string): Path {
  return pointer
    .split('/')
    .slice(1)
    .map((token) =>
      /^(0|[1-9]\d*)$/.test(token) ? +token : token.replaceAll('~1', '/').replaceAll('~0', '~'),
    );
}

/** Whether the list has overflowed, so that looking for more is pointless. */
export function isFull(list: Issue[]): boolean {
  // Reading beyond a list's end is slow, and the walk asks at every field.
  return list.length >= MAX_ISSUES && list[MAX_ISSUES - 1]?.code === 'too-many-issues';
}

/** So many issues of each code find a place in a full list. */
const PLACES_PER_CODE = 5;

function isSmallRepair({ code }: Issue): boolean {
  return code === 'repaired' || code === 'removed' || code === 'renamed';
}

/** Gives the issue the place of a small repair, or else that of one of many with the same code. */
function squeezeIn(list: Issue[], issue: Issue): void {
  if (isSmallRepair(issue) || issue.code === 'too-many-issues') return;
  const countLike = ({ code }: Issue): number => list.filter((each) => each.code === code).length;
  let at = list.findLastIndex(isSmallRepair);
  if (at < 0 && countLike(issue) < PLACES_PER_CODE)
    at = list.findLastIndex((each) => countLike(each) > PLACES_PER_CODE);
  if (at < 0) return;
  list.splice(at, 1);
  list.push(issue);
}

/** Adds to a bounded list. On overflow it keeps what matters most, and its last place says that there is more. */
export function append(list: Issue[], issue: Issue): void {
  if (list.length < MAX_ISSUES) {
    list.push(issue);
    return;
  }
  squeezeIn(list, list.pop() as Issue);
  squeezeIn(list, issue);
  list.push({ code: 'too-many-issues', path: '', ...says`has more issues than are listed` });
}

/** Reports an issue at the current place, or at the one below it that `below` names. */
export type Report = (code: IssueCode, wording: Phrase, ...below: Path) => void;

/** The caller changes `path` as it moves through a value. */
export function reporter(list: Issue[], path: Path): Report {
  return (code, wording, ...below) =>
    append(list, { code, path: toPointer([...path, ...below]), ...wording });
}
