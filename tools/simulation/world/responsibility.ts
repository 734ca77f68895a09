import type { View } from './participant.js';

export function isTaken({ state }: View): boolean {
  return state.status === 'accepted' || state.status === 'completed';
}

/**
 * How often a room holds the incident, by its own conversations: it gains it with a call or an acceptance of its
 * own, and gives it away with a peer's acceptance. Below 0, it has given it away twice.
 */
export function holdings(views: View[], hasHadCall: boolean): number {
  const taken = views.filter(isTaken);
  const gained = taken.filter(({ role }) => role === 'receiver').length;
  return Number(hasHadCall) + gained - (taken.length - gained);
}
