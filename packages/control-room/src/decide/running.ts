import { isPlaceholderId } from '@ucri2/common/internal';
import type { Ledger } from './ledger.js';
import type { Outgoing, Parties, Tracked } from './model.js';

/** The status of a handover or booking. The other flows hand nothing over. */
export function handoverStatus({ handsOver, state }: Tracked): string | undefined {
  return handsOver && (state as { status?: string }).status;
}

export function isEarlier(one: Tracked, other: Tracked): boolean {
  return BigInt(one.id) < BigInt(other.id);
}

/** All conversations that move the responsibility for the same thing as this one, oldest first and with any peer. */
export function movesOf(ledger: Ledger, { subject, handsOver, isCooperative }: Tracked): Tracked[] {
  if (!handsOver || isCooperative || isPlaceholderId(subject)) return [];
  return ledger.conversations.filter(
    (each) => each.subject === subject && each.handsOver === handsOver && !each.isCooperative,
  );
}

/** Whether the peer can know nothing of an own conversation. */
export function hasFailed(ledger: Ledger, conversationId: string): boolean {
  const openings = ledger.openingsOf(conversationId);
  return openings.length > 0 && openings.every(({ delivery }) => delivery === 'failed');
}

export function isWithdrawn({ settled }: Tracked): boolean {
  return settled?.outcome === 'withdrawn';
}

/** Whether an own offer has come to nothing. What was settled by phone counts before what became of its messages. */
function hasLapsed(ledger: Ledger, conversationId: string): boolean {
  const tracked = ledger.conversation(conversationId);
  return tracked?.settled ? isWithdrawn(tracked) : hasFailed(ledger, conversationId);
}

export function isHandedBack(ledger: Ledger, { handedBackBy }: Tracked): boolean {
  return handedBackBy !== undefined && !hasLapsed(ledger, handedBackBy);
}

export function isRunning(ledger: Ledger, tracked: Tracked): boolean {
  return !tracked.hasEnded && !isWithdrawn(tracked) && !isHandedBack(ledger, tracked);
}

/** The conversation in which a form of an own opening is filed, and those of which it is the newest change. */
export function conversationsBorneOn(ledger: Ledger, { ref, conversationId }: Outgoing): Tracked[] {
  return ledger.conversations.filter(({ id, changedBy }) => id === conversationId || changedBy === ref);
}

/** The conversations of these parties about one subject, newest first. An all-zero id names no subject. */
export function conversationsOn(ledger: Ledger, parties: Parties, subject: string): Tracked[] {
  if (isPlaceholderId(subject)) return [];
  return withParties(ledger, parties).filter(
    (each) => each.subject === subject && each.appVersion === parties.appVersion,
  );
}

function withParties(ledger: Ledger, { role, peer, appId }: Parties): Tracked[] {
  return ledger.conversations
    .filter((each) => each.role === role && each.peer === peer && each.appId === appId)
    .reverse();
}

/** The conversations that a reply with this id can mean, newest first. Those in its own wire version count first. */
export function namedBy(ledger: Ledger, parties: Parties, replyId: string): Tracked[] {
  const named = withParties(ledger, parties).filter(({ ids }) => ids.includes(replyId));
  const inVersion = named.filter(({ appVersion }) => appVersion === parties.appVersion);
  return inVersion.length > 0 ? inVersion : named;
}

/** The one of them that a reply sent now goes to. Both rooms use this rule, so that they mean the same. */
export function addresseeAmong(ledger: Ledger, named: Tracked[]): Tracked | undefined {
  return named.find((each) => isPlaceholderId(each.subject) || isRunning(ledger, each)) ?? named[0];
}

/** Whether the peer would apply a reply in this conversation to another offer of the same thing. */
export function isSuperseded(ledger: Ledger, tracked: Tracked, ids: string[] = tracked.ids): boolean {
  if (isPlaceholderId(tracked.subject)) return false;
  const sameSubject = (id: string): Tracked[] =>
    namedBy(ledger, tracked, id).filter(({ subject }) => subject === tracked.subject);
  return ids.some((id) => addresseeAmong(ledger, sameSubject(id)) !== tracked);
}
