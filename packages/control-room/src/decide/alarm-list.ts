import type { Alarm } from '../types.js';
import { alarmsOf } from './alarms.js';
import type { Ledger, NewEvent } from './ledger.js';
import { type Cause, type NewCause, ownerOf } from './model.js';

/** An event with the entry that it raises or clears. An entry that is still to be written has no id yet. */
export interface ListedEvent extends NewEvent {
  entry?: Pick<Cause, 'owner' | 'alarmId'> | undefined;
}

/** What an event adds to the list of alarms. */
function causesIn({ body, about }: NewEvent): NewCause[] {
  const conversationId = body.conversation?.id;
  const owner = ownerOf({ conversationId, messageRef: about?.ref });
  const peer = body.conversation?.peer ?? about?.peer;
  return alarmsOf(body).map((alarm) => ({ alarm, owner, peer, conversationId, messageRef: about?.ref }));
}

export function newCausesIn({ changes }: Ledger): NewCause[] {
  return [...changes.events.flatMap(causesIn), ...changes.causes];
}

/** The same rule as `STANDS` in the store, for what this ledger has changed. */
function hasGone(ledger: Ledger, { alarm, conversationId, messageRef, deadLetterId }: Cause): boolean {
  if (alarm === 'overdue' || alarm === 'unanswered')
    return ledger.conversation(conversationId)?.isAnswered === true;
  if (alarm === 'undelivered')
    return ledger.outgoing.some(({ ref, delivery }) => ref === messageRef && delivery === 'delivered');
  return alarm === 'dead-letter' && deadLetterId === ledger.redrivenId;
}

/** One cause of each entry that was open, and has no cause left now. */
function clearedIn(ledger: Ledger): Cause[] {
  const causes: Cause[] = [...ledger.causes, ...newCausesIn(ledger)];
  const setAsideIn = ledger.changes.deadLetters.flatMap(({ conversation }) => conversation?.id ?? []);
  const stillOpen = new Set([
    ...causes.filter((cause) => !hasGone(ledger, cause)).map(({ owner }) => owner),
    ...setAsideIn.map((conversationId) => ownerOf({ conversationId })),
  ]);
  return causes.filter(({ owner }) => !stillOpen.has(owner));
}

/** Only a reply or a redriven letter can clear an entry with an event. A delivery status raises none. */
function clears(ledger: Ledger, { body }: NewEvent, { conversationId, deadLetterId }: Cause): boolean {
  if (alarmsOf(body).length > 0) return false;
  if (deadLetterId !== undefined) return deadLetterId === ledger.redrivenId;
  return body.type === 'replied' && body.conversation.id === conversationId;
}

export function listedEvents(ledger: Ledger): ListedEvent[] {
  const { events } = ledger.changes;
  const cleared = clearedIn(ledger);
  function clearedBy(event: NewEvent): Cause | undefined {
    const causes = cleared.filter(
      (cause) => event === events.findLast((each) => clears(ledger, each, cause)),
    );
    // An event names one entry, and whoever has redriven a letter knows already that its entry is cleared.
    return causes.find(({ conversationId }) => conversationId !== undefined) ?? causes[0];
  }
  return events.map((event) => ({ ...event, entry: causesIn(event)[0] ?? clearedBy(event) }));
}

export function hasCause(ledger: Ledger, conversationId: string, alarm: Alarm): boolean {
  return ledger.causes.some((cause) => cause.conversationId === conversationId && cause.alarm === alarm);
}
