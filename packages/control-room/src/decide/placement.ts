import { sortedJson } from '@ucri2/common/internal';
import type { Rules } from '../apps.js';

/** An earlier conversation of the same rooms, direction, app and subject. */
export interface Earlier {
  opening: object;
  ids: string[];
}

/** What an opening means for the earlier conversations. Each list has the newest first. */
export interface Placement<Known extends Earlier> {
  /** The ids of the conversation that it opens, if it opens one. */
  newIds: string[] | undefined;
  /** Whether it asks for something that none of them has asked for. */
  hasFreshIds: boolean;
  /** The running ones that it names: those whose content it changes, and the others. */
  changed: Known[];
  kept: Known[];
  ended: Known[];
}

/** Whether two openings differ in nothing but their timestamps. */
export function saysTheSame({ sentAtField }: Rules, opening: object, other: object): boolean {
  const content = (each: object): string =>
    sortedJson(sentAtField ? { ...each, [sentAtField]: undefined } : each);
  return content(opening) === content(other);
}

/** Whether an opening has other content for a conversation. The resources of other conversations do not count. */
export function differsFor(rules: Rules, opening: object, known: Earlier): boolean {
  const ownPart = (each: object): object => rules.restrict?.(each, known.ids) ?? each;
  return !saysTheSame(rules, ownPart(opening), ownPart(known.opening));
}

/** The sender and the receiver both decide with this, so that they agree. `earlier` has the newest first. */
export function placeOpening<Known extends Earlier>(
  rules: Rules,
  opening: object,
  earlier: Known[],
  isRunning: (known: Known) => boolean,
): Placement<Known> {
  const ids = rules.idsOf(opening);
  const knownIds = new Set(earlier.flatMap((each) => each.ids));
  const fresh = ids.filter((id) => !knownIds.has(id));
  const asked = new Set(ids);
  const named = earlier.filter((each) => ids.length === 0 || each.ids.some((id) => asked.has(id)));
  const running = named.filter(isRunning);

  const hasFreshIds = fresh.length > 0;
  let newIds = running.length === 0 ? ids : undefined;
  if (hasFreshIds) newIds = fresh;
  let changed = running.filter((each) => differsFor(rules, opening, each));
  // It differs only in resources whose conversations have ended. The peer's dispatcher should still see that.
  if (!newIds && changed.length === 0 && !running.some((each) => saysTheSame(rules, opening, each.opening)))
    changed = running.slice(0, 1);

  const kept = running.filter((each) => !changed.includes(each));
  return { newIds, hasFreshIds, changed, kept, ended: named.filter((each) => !running.includes(each)) };
}
